package dev.exprtree.benchmarks;

import dev.exprtree.memory.InMemory;
import dev.exprtree.row.Row;
import dev.exprtree.text.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** A sum for each group of five keys. */
@SuppressWarnings("NullAway.Init")
public class GroupBenchmark extends Comparison {
    private static final List<String> KEYS = List.of("country", "product", "channel", "season", "store");

    private final Fields<Sale> fields = Fields.all(Sale.class);

    @Param({"100000", "1000000"})
    public int rows;

    private List<Sale> sales;

    private record Key(String country, String product, String channel, int season, int store) {}

    public record Total(Object key, long weight) {}

    @Override
    protected void prepare() {
        sales = Sale.generate(rows);
    }

    @Override
    protected boolean agrees(Object baseline, Object result) {
        return totals(baseline).equals(totals(result));
    }

    private static Map<Object, Object> totals(Object result) {
        Map<Object, Object> totals = new HashMap<>();
        if (result instanceof Map<?, ?> map) {
            map.forEach((key, weight) -> totals.put(parts(key), weight));
        } else {
            ((List<?>) result).forEach(total -> totals.put(parts(((Total) total).key), ((Total) total).weight));
        }
        return totals;
    }

    private static Object parts(Object key) {
        if (key instanceof Key k) {
            return List.of(k.country, k.product, k.channel, k.season, k.store);
        }
        return key instanceof Sale s ? listKey(s) : key instanceof Row row ? new ArrayList<>(row.values()) : key;
    }

    private static List<Object> listKey(Sale s) {
        return List.of(s.country(), s.product(), s.channel(), s.season(), s.store());
    }

    @Baseline
    @Benchmark
    public Object recordKey() {
        return sales.stream()
                .collect(Collectors.groupingBy(
                        s -> new Key(s.country(), s.product(), s.channel(), s.season(), s.store()),
                        Collectors.summingLong(Sale::weight)));
    }

    @Benchmark
    public Object listKey() {
        return sales.stream()
                .collect(Collectors.groupingBy(GroupBenchmark::listKey, Collectors.summingLong(Sale::weight)));
    }

    @Benchmark
    public Object exprtreeByNames() {
        return InMemory.from(sales)
                .groupBy(fields.projection(KEYS))
                .select((key, g) -> new Total(key, g.sum(Sale::weight)))
                .toList();
    }

    @Benchmark
    public Object exprtreeExcept() {
        return InMemory.from(sales)
                .groupByExcept(Sale::id, Sale::quantity, Sale::total, Sale::weight, Sale::paid)
                .select((key, g) -> new Total(key, g.sum(Sale::weight)))
                .toList();
    }
}
