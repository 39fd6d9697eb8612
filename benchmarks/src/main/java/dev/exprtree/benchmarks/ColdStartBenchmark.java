package dev.exprtree.benchmarks;

import dev.exprtree.sql.Database;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** The first query of a new JVM, with the classes it has to load. The JVM's own start is not counted. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(2)
@SuppressWarnings("NullAway.Init")
public class ColdStartBenchmark extends Comparison {
    private List<Sale> sales;
    private java.sql.Connection connection;

    @Override
    protected void prepare() throws SQLException {
        sales = Sale.generate(10);
        connection = SalesDatabase.create(sales);
    }

    @Override
    protected void pollute() {}

    @Baseline
    @Benchmark
    public long stream() {
        return PipelineBenchmark.stream(sales, 20);
    }

    @Benchmark
    public long exprtreeInMemory() {
        return PipelineBenchmark.query(sales, 20);
    }

    @Benchmark
    public long exprtreeOnH2() {
        return Database.of(connection)
                .from(Sale.class)
                .where(s -> s.quantity() > 20 && s.paid())
                .sum(s -> s.weight() * s.quantity());
    }
}
