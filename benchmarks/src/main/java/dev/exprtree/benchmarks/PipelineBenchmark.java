package dev.exprtree.benchmarks;

import dev.exprtree.memory.InMemory;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** A filter, a projection and a sum over many rows. */
@SuppressWarnings("NullAway.Init")
public class PipelineBenchmark extends Comparison {
    @Param({"10000", "100000", "1000000"})
    public int rows;

    private List<Sale> sales;
    private int least;

    @Override
    protected void prepare() {
        sales = Sale.generate(rows);
        least = 20;
    }

    @Baseline
    @Benchmark
    public long loop() {
        int min = least;
        long sum = 0;
        for (Sale s : sales) {
            if (s.quantity() > min && s.paid()) {
                sum += s.weight() * s.quantity();
            }
        }
        return sum;
    }

    /** Like a query, and unlike the baseline, it does not let the sum wrap round. */
    @Benchmark
    public long checkedLoop() {
        int min = least;
        long sum = 0;
        for (Sale s : sales) {
            if (s.quantity() > min && s.paid()) {
                sum = Math.addExact(sum, s.weight() * s.quantity());
            }
        }
        return sum;
    }

    @Benchmark
    public long stream() {
        return stream(sales, least);
    }

    @Benchmark
    public long exprtree() {
        return query(sales, least);
    }

    static long stream(List<Sale> sales, int min) {
        return sales.stream()
                .filter(s -> s.quantity() > min && s.paid())
                .mapToLong(s -> s.weight() * s.quantity())
                .sum();
    }

    static long query(List<Sale> sales, int min) {
        return InMemory.from(sales)
                .where(s -> s.quantity() > min && s.paid())
                .select(s -> s.weight() * s.quantity())
                .sum(weight -> weight);
    }
}
