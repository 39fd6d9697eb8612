package dev.exprtree.benchmarks;

import dev.exprtree.seq.Seq;
import java.util.List;
import one.util.streamex.StreamEx;
import org.openjdk.jmh.annotations.Benchmark;

/** The sum of each five rows in a row. StreamEx can only do this on a list. */
public class SeqWindowBenchmark extends SeqComparison {
    private static final int SIZE = 5;

    private static long weight(List<Sale> window) {
        long weight = 0;
        for (int i = 0; i < window.size(); i++) {
            weight += window.get(i).weight();
        }
        return weight;
    }

    @Baseline
    @Benchmark
    public List<Long> streamEx() {
        return StreamEx.ofSubLists(sales, SIZE, 1)
                .map(SeqWindowBenchmark::weight)
                .toList();
    }

    @Benchmark
    public List<Long> jool() {
        return org.jooq.lambda.Seq.seq(sales)
                .sliding(SIZE)
                .map(window -> window.sumLong(Sale::weight))
                .toList();
    }

    @Benchmark
    public List<Long> exprtree() {
        return Seq.of(sales).window(SIZE).select(SeqWindowBenchmark::weight).toList();
    }
}
