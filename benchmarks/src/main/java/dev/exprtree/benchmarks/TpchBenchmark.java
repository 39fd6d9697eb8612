package dev.exprtree.benchmarks;

import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.tpch.Tpch;
import dev.exprtree.conformance.tpch.TpchQueries;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Each TPC-H query over lists, beside hand-written SQL on an indexed in-memory H2 and on DuckDB. Loading takes long, so
 * this runs in the launching JVM, where the queries also pollute each other's call sites.
 */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(0)
@SuppressWarnings("NullAway.Init")
public class TpchBenchmark extends Comparison {
    private static final DataSet DATA = Tpch.data(Double.parseDouble(System.getProperty("tpch.scale", "0.1")));
    private static final AtomicLong RUNS = new AtomicLong();

    @Param({
        "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15", "16", "17", "18", "19", "20",
        "21", "22"
    })
    public int query;

    private String sql;
    private TpchQueries lists;

    @Override
    protected void prepare() throws IOException {
        try (InputStream in = Objects.requireNonNull(TpchBenchmark.class.getResourceAsStream("tpch.sql"))) {
            sql = new String(in.readAllBytes(), StandardCharsets.UTF_8).split(";", -1)[query - 1];
        }
        lists = new TpchQueries(Engines.MEMORY.store(DATA));
    }

    @Override
    protected void pollute() {}

    @Override
    protected boolean agrees(Object baseline, Object result) {
        List<Object> expected = cells(baseline);
        List<Object> actual = cells(result);
        return expected.size() == actual.size()
                && IntStream.range(0, expected.size()).allMatch(i -> sameCell(expected.get(i), actual.get(i)));
    }

    /** Engines round a quotient to different numbers of digits. */
    private static boolean sameCell(Object expected, Object actual) {
        return (expected instanceof Number a && actual instanceof Number b)
                ? Math.abs(a.doubleValue() - b.doubleValue()) <= 1e-9 * Math.abs(a.doubleValue())
                : expected.toString().equals(actual.toString());
    }

    private static List<Object> cells(Object value) {
        List<Object> cells = new ArrayList<>();
        if (value instanceof List<?> parts) {
            parts.forEach(part -> cells.addAll(cells(part)));
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                try {
                    Method accessor = component.getAccessor();
                    accessor.setAccessible(true);
                    cells.add(accessor.invoke(value));
                } catch (ReflectiveOperationException e) {
                    throw new LinkageError(component.toString(), e);
                }
            }
        } else {
            cells.add(value);
        }
        return cells;
    }

    /** A new text each time keeps H2 from reusing the result, yet lets it evaluate an uncorrelated subquery once. */
    private Object run(JdbcEngine engine) {
        return engine.jdbc(DATA).rows(sql + " -- " + RUNS.incrementAndGet());
    }

    @Baseline
    @Benchmark
    public Object h2() {
        return run(Engines.H2);
    }

    @Benchmark
    public Object duckDb() {
        return run(Engines.DUCKDB);
    }

    @Benchmark
    public Object exprtree() {
        return lists.run(query);
    }
}
