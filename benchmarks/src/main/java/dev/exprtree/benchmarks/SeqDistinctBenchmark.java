package dev.exprtree.benchmarks;

import dev.exprtree.seq.Seq;
import java.util.List;
import one.util.streamex.StreamEx;
import org.openjdk.jmh.annotations.Benchmark;

/** The first row of each of 10,000 keys. */
public class SeqDistinctBenchmark extends SeqComparison {

    @Baseline
    @Benchmark
    public List<Sale> streamEx() {
        return StreamEx.of(sales).distinct(Sale::weight).toList();
    }

    @Benchmark
    public List<Sale> jool() {
        return org.jooq.lambda.Seq.seq(sales).distinct(Sale::weight).toList();
    }

    @Benchmark
    public List<Sale> exprtree() {
        return Seq.of(sales).distinctBy(Sale::weight).toList();
    }
}
