package dev.exprtree.benchmarks;

import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Other work for the code that benchmarks share: the JDK's streams, sorts and maps, and this library. */
final class Pollution {
    private record Key(String product, int store) {}

    @SuppressWarnings("unused") // Keeps the work from being optimised away.
    private static volatile long sink;

    private Pollution() {}

    static void run() {
        List<Sale> sales = Sale.generate(200);
        List<Pred<Sale>> conditions =
                List.of(Sale::paid, s -> s.store() > 1, s -> s.channel().equals("web"), s -> s.weight() % 3 == 0);
        List<Fn<Sale, Long>> numbers =
                List.of(Sale::weight, s -> (long) s.id(), s -> s.season() * 2L, s -> s.weight() + s.store());
        List<Fn<Sale, Object>> keys =
                List.of(Sale::country, Sale::store, s -> new Key(s.product(), s.store()), Sale::weight);
        List<Comparator<Sale>> orders = List.of(
                Comparator.comparing(Sale::product).thenComparing(Sale::id),
                Comparator.comparing(Sale::weight).thenComparing(Sale::channel),
                (a, b) -> Integer.compare(a.store(), b.store()),
                Comparator.comparing(Sale::paid).reversed().thenComparing(Sale::total));
        for (int round = 0; round < 2_000; round++) {
            int i = round % conditions.size();
            Query<Sale> query = InMemory.from(sales).where(conditions.get(i));
            long count = sales.stream()
                    .filter(conditions.get(i))
                    .map(numbers.get(i))
                    .mapToLong(Long::longValue)
                    .sum();
            count += sales.stream().sorted(orders.get(i)).toList().size();
            count += sales.stream()
                    .collect(Collectors.groupingBy(keys.get(i), Collectors.counting()))
                    .size();
            count += query.select(numbers.get(i)).sum(number -> number);
            count += query.orderBy(numbers.get(i)).toList().size();
            count += query.groupBy(keys.get(i))
                    .select((key, group) -> group.count())
                    .toList()
                    .size();
            sink = count;
        }
    }
}
