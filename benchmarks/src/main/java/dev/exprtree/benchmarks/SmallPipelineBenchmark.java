package dev.exprtree.benchmarks;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;

/** The pipeline over ten rows, where building it is nearly all the work. */
public class SmallPipelineBenchmark extends Comparison {
    private final List<Sale> sales = Sale.generate(10);
    private int least;

    @Override
    protected void prepare() {
        least = 20;
    }

    @Baseline
    @Benchmark
    public long stream() {
        return PipelineBenchmark.stream(sales, least);
    }

    @Benchmark
    public long exprtree() {
        return PipelineBenchmark.query(sales, least);
    }
}
