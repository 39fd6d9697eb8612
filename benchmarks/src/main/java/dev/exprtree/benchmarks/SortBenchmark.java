package dev.exprtree.benchmarks;

import dev.exprtree.memory.InMemory;
import dev.exprtree.text.Fields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** A sort by three keys that are named at run time. */
@SuppressWarnings("NullAway.Init")
public class SortBenchmark extends Comparison {
    private final Fields<Sale> fields = Fields.all(Sale.class);

    @Param({"100000", "1000000"})
    public int rows;

    private List<Sale> sales;

    @Override
    protected void prepare() {
        sales = Sale.generate(rows);
    }

    private List<Sale> sorted(Comparator<Sale> order) {
        List<Sale> copy = new ArrayList<>(sales);
        copy.sort(order);
        return copy;
    }

    @Baseline
    @Benchmark
    public List<Sale> handWritten() {
        return sorted((a, b) -> {
            int order = a.country().compareTo(b.country());
            order = order != 0 ? order : Integer.compare(b.quantity(), a.quantity());
            return order != 0 ? order : Double.compare(a.total(), b.total());
        });
    }

    @Benchmark
    public List<Sale> thenComparing() {
        return sorted(Comparator.comparing(Sale::country)
                .thenComparing(Comparator.comparingInt(Sale::quantity).reversed())
                .thenComparingDouble(Sale::total));
    }

    @Benchmark
    public List<Sale> exprtreeQuery() {
        return InMemory.from(sales)
                .orderBy(fields.ordering("country, -quantity, total"))
                .toList();
    }

    @Benchmark
    public List<Sale> exprtreeComparator() {
        return sorted(fields.ordering("country, -quantity, total").comparator());
    }
}
