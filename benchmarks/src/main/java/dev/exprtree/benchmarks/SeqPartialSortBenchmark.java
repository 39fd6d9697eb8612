package dev.exprtree.benchmarks;

import dev.exprtree.seq.Seq;
import java.util.Comparator;
import java.util.List;
import one.util.streamex.MoreCollectors;
import one.util.streamex.StreamEx;
import org.openjdk.jmh.annotations.Benchmark;

/** The 100 least rows. */
public class SeqPartialSortBenchmark extends SeqComparison {
    private static final int COUNT = 100;
    private static final Comparator<Sale> BY_TOTAL = (a, b) -> Double.compare(a.total(), b.total());

    @Baseline
    @Benchmark
    public List<Sale> streamEx() {
        return StreamEx.of(sales).collect(MoreCollectors.least(BY_TOTAL, COUNT));
    }

    @Benchmark
    public List<Sale> jool() {
        return org.jooq.lambda.Seq.seq(sales).sorted(BY_TOTAL).limit(COUNT).toList();
    }

    @Benchmark
    public List<Sale> exprtree() {
        return Seq.of(sales).partialSort(COUNT, BY_TOTAL).toList();
    }
}
