package dev.exprtree.memory;

import static dev.exprtree.memory.Rows.assertRows;
import static dev.exprtree.memory.Shop.ORDERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.function.Fn;
import dev.exprtree.memory.Shop.Order;
import dev.exprtree.memory.Shop.Pair;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SortTest {
    private record Key<K extends Comparable<? super K>>(Fn<Order, K> read) {
        Comparator<Order> comparator(boolean descending) {
            Comparator<K> order = descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
            return Comparator.comparing(read, Comparator.nullsLast(order));
        }

        Query<Order> sort(Query<Order> rows, boolean isFirst, boolean descending) {
            if (isFirst) {
                return descending ? rows.orderByDescending(read) : rows.orderBy(read);
            }
            return descending ? rows.thenByDescending(read) : rows.thenBy(read);
        }
    }

    private static final List<Key<?>> KEYS = List.of(
            new Key<Integer>(Order::customer),
            new Key<Integer>(Order::quantity),
            new Key<Long>(o -> o.weight() << 12),
            new Key<Double>(o -> o.price() / o.quantity()),
            new Key<Boolean>(o -> o.id() % 3 == 0),
            new Key<BigDecimal>(Order::total),
            new Key<BigDecimal>(o -> BigDecimal.valueOf(o.id() % 20, o.quantity() % 3)),
            new Key<Shop.Status>(Order::status),
            new Key<String>(Order::note),
            new Key<LocalDate>(Order::day),
            new Key<Instant>(o -> Instant.ofEpochSecond(o.quantity())));

    private final Query<Order> orders = InMemory.from(ORDERS);

    @Test
    void anyKeysGiveTheOrderOfAStableSortAtAnySizeAndSlice() {
        Random random = new Random(3);
        for (int round = 0; round < 120; round++) {
            List<Order> rows = ORDERS.subList(0, List.of(20, 300, 3_000).get(round % 3));
            Query<Order> query = InMemory.from(rows);
            Comparator<Order> comparator = null;
            for (int i = 0, count = 1 + random.nextInt(3); i < count; i++) {
                Key<?> key = KEYS.get(i == 0 ? round % KEYS.size() : random.nextInt(KEYS.size()));
                boolean descending = random.nextBoolean();
                query = key.sort(query, i == 0, descending);
                comparator = i == 0 ? key.comparator(descending) : comparator.thenComparing(key.comparator(descending));
            }
            List<Order> sorted = rows.stream().sorted(comparator).toList();
            assertThat(query.toList()).as("%s", query).isEqualTo(sorted);
            int skip = random.nextInt(10);
            int limit = 1 + random.nextInt(round % 2 == 0 ? 5 : 200);
            assertThat(query.skip(skip).limit(limit).toList())
                    .as("%s", query)
                    .isEqualTo(sorted.stream().skip(skip).limit(limit).toList());
        }
    }

    @Test
    void aFilterBetweenASortAndALimitSeesEveryRow() {
        assertRows(
                orders.orderBy(Order::weight).where(o -> o.quantity() == 1).limit(9),
                ORDERS.stream()
                        .sorted(Comparator.comparing(Order::weight))
                        .filter(o -> o.quantity() == 1)
                        .limit(9));
    }

    @Test
    void keysThatCannotBeComparedAreNamed() {
        Query<Object> mixed = InMemory.from(List.<Object>of(1, "a"));
        assertThatThrownBy(() -> mixed.orderBy(Expr.function(x -> x)).toList())
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("Cannot order a java.lang.String and a java.lang.Integer");
    }

    @Test
    void windowsWorkWithinEachPartition() {
        Query<Integer> numbers = InMemory.from(List.of(10, 1, 20, 3, 20, 30));
        var parts = numbers.partitionBy(n -> n % 2);
        assertRows(parts.index((n, i) -> i), Stream.of(0L, 0L, 1L, 1L, 2L, 3L));
        assertRows(parts.lag(1, n -> n, (n, other) -> other), Stream.of(null, null, 10, 1, 20, 20));
        assertRows(parts.lead(2, n -> n, (n, other) -> other), Stream.of(20, null, 30, null, null, null));
        assertRows(parts.runningSum(n -> n, (n, sum) -> sum), Stream.of(10, 1, 30, 4, 50, 80));
        assertRows(parts.rankBy(n -> n, (n, rank) -> rank), Stream.of(1L, 2L, 1L, 2L, 2L, 4L));
        assertRows(
                numbers.denseRankBy(n -> n, (n, rank) -> new Pair(n, rank)).skip(4),
                Stream.of(new Pair(20, 4L), new Pair(30, 5L)));
    }
}
