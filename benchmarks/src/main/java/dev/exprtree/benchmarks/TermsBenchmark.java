package dev.exprtree.benchmarks;

import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.function.Pred;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** A builder of many terms, built, compiled and called anew, beside the same terms called in a loop. */
public class TermsBenchmark extends Comparison {
    private final Sale sale = Sale.generate(1).get(0);

    @Param({"100", "1000", "10000", "100000"})
    public int terms;

    @Override
    protected void prepare() {}

    private static Pred<Sale> isNot(int id) {
        return s -> s.id() != id;
    }

    @Baseline
    @Benchmark
    public boolean loop() {
        return IntStream.rangeClosed(1, terms).mapToObj(TermsBenchmark::isNot).toList().stream()
                .allMatch(term -> term.test(sale));
    }

    @Benchmark
    public boolean exprtree() {
        PredicateBuilder<Sale> builder = PredicateBuilder.of(Sale.class);
        for (int id = 1; id <= terms; id++) {
            builder = builder.and(isNot(id));
        }
        return builder.build().compile().test(sale);
    }
}
