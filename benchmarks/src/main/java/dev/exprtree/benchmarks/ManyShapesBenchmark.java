package dev.exprtree.benchmarks;

import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.function.Pred;
import dev.exprtree.memory.InMemory;
import java.util.List;
import java.util.function.Predicate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Warmup;

/** A search with eight optional filters over 100 rows, run for each of its 256 shapes in turn. */
public class ManyShapesBenchmark extends Comparison {
    private static final List<Pred<Sale>> FILTERS = List.of(
            Sale::paid,
            s -> s.quantity() > 10,
            s -> s.total() < 9000,
            s -> s.store() != 1,
            s -> !s.country().equals("JP"),
            s -> s.weight() > 500,
            s -> s.season() < 3,
            s -> !s.channel().equals("phone"));
    private static final int SHAPES = 1 << FILTERS.size();

    private final List<Sale> sales = Sale.generate(100);

    @Override
    protected void prepare() {}

    @Warmup(iterations = 8, time = 1)
    @Baseline
    @Benchmark
    public long stream() {
        long matches = 0;
        for (int shape = 0; shape < SHAPES; shape++) {
            Predicate<Sale> all = s -> true;
            for (int i = 0; i < FILTERS.size(); i++) {
                all = (shape >> i & 1) == 1 ? all.and(FILTERS.get(i)) : all;
            }
            matches += sales.stream().filter(all).count();
        }
        return matches;
    }

    @Warmup(iterations = 8, time = 1)
    @Benchmark
    public long exprtree() {
        long matches = 0;
        for (int shape = 0; shape < SHAPES; shape++) {
            PredicateBuilder<Sale> all = PredicateBuilder.of(Sale.class);
            for (int i = 0; i < FILTERS.size(); i++) {
                all = all.andIf((shape >> i & 1) == 1, FILTERS.get(i));
            }
            matches += InMemory.from(sales).count(all.build());
        }
        return matches;
    }
}
