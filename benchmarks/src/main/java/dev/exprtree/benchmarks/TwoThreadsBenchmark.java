package dev.exprtree.benchmarks;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Threads;

/** The small pipeline on one thread and on two that share the caches. A ratio of 1 is twice the throughput. */
public class TwoThreadsBenchmark extends Comparison {
    private final List<Sale> sales = Sale.generate(10);
    private int least;

    @Override
    protected void prepare() {
        least = 20;
    }

    @Baseline
    @Benchmark
    public long oneThread() {
        return PipelineBenchmark.query(sales, least);
    }

    @Threads(2)
    @Benchmark
    public long twoThreads() {
        return PipelineBenchmark.query(sales, least);
    }

    /** Shows how much of the difference is the machine's. */
    @Benchmark
    public long streamOneThread() {
        return PipelineBenchmark.stream(sales, least);
    }

    @Threads(2)
    @Benchmark
    public long streamTwoThreads() {
        return PipelineBenchmark.stream(sales, least);
    }
}
