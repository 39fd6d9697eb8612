package dev.exprtree.benchmarks;

import dev.exprtree.seq.Seq;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;

/** An equality join with 100 rows. StreamEx has no join and jOOλ's tries every pair, so the JDK is the baseline. */
public class SeqJoinBenchmark extends SeqComparison {
    private final List<Sale> others = Sale.generate(100);

    private static Long combine(Sale left, Sale right) {
        return left.weight() + right.weight();
    }

    @Baseline
    @Benchmark
    public List<Long> jdk() {
        Map<Integer, List<Sale>> byId = others.stream().collect(Collectors.groupingBy(Sale::id));
        return sales.stream()
                .<Long>mapMulti((left, results) -> byId.getOrDefault(left.quantity(), List.of())
                        .forEach(right -> results.accept(combine(left, right))))
                .toList();
    }

    @Benchmark
    public List<Long> jool() {
        return org.jooq.lambda.Seq.seq(sales)
                .innerJoin(others, (left, right) -> left.quantity() == right.id())
                .map(pair -> combine(pair.v1, pair.v2))
                .toList();
    }

    @Benchmark
    public List<Long> exprtree() {
        return Seq.of(sales)
                .join(others, Sale::quantity, Sale::id, SeqJoinBenchmark::combine)
                .toList();
    }
}
