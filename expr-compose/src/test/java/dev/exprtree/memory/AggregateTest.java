package dev.exprtree.memory;

import static dev.exprtree.memory.Rows.assertRows;
import static dev.exprtree.memory.Shop.CUSTOMERS;
import static dev.exprtree.memory.Shop.ORDERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.memory.Shop.Customer;
import dev.exprtree.memory.Shop.Order;
import dev.exprtree.memory.Shop.Pair;
import dev.exprtree.query.Aggregate;
import dev.exprtree.query.Query;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.RowStructure;
import dev.exprtree.row.Row;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AggregateTest {
    private record Summary(
            Pair key, long count, int units, long weight, BigDecimal total, Double least, String last, long buyers) {}

    private final Query<Order> orders = InMemory.from(ORDERS);

    private static <V> Stream<V> present(List<Order> rows, Function<Order, V> value) {
        return rows.stream().map(value).filter(Objects::nonNull);
    }

    @Test
    void aggregatesSkipNulls() {
        assertThat(orders.sum(Order::customer))
                .isEqualTo(present(ORDERS, Order::customer).reduce(0, Integer::sum));
        assertThat(orders.sum(Order::price))
                .isEqualTo(present(ORDERS, Order::price).reduce(0.0, Double::sum));
        assertThat(orders.average(Order::customer))
                .isEqualTo(present(ORDERS, Order::customer)
                        .mapToInt(n -> n)
                        .average()
                        .orElseThrow());
        assertThat(orders.max(Order::day))
                .isEqualTo(Collections.max(present(ORDERS, Order::day).toList()));
        assertThat(orders.countDistinct(Order::note))
                .isEqualTo(present(ORDERS, Order::note).distinct().count());
    }

    @Test
    void overNoRowsASumIsZeroAndTheOthersAreNull() {
        Query<Order> none = orders.where(o -> o.id() < 0);
        assertThat(Arrays.<Object>asList(
                        none.sum(Order::quantity),
                        none.sum(Order::weight),
                        none.sum(Order::total),
                        none.average(Order::total),
                        none.min(Order::price),
                        none.max(Order::note)))
                .containsExactly(0, 0L, BigDecimal.ZERO, null, null, null);
    }

    @Test
    void onlyTheTotalOfASumMustFit() {
        Random random = new Random(4);
        long[] edges = {Long.MAX_VALUE, Long.MIN_VALUE, -1, 1, 0xFFFFFFFFL, -(1L << 32)};
        for (int round = 0; round < 300; round++) {
            List<Long> terms =
                    random.ints(4, 0, edges.length).mapToObj(i -> edges[i]).toList();
            BigInteger exact = terms.stream().map(BigInteger::valueOf).reduce(BigInteger.ZERO, BigInteger::add);
            Query<Long> typed = InMemory.from(terms);
            assertThat(typed.average(n -> n)).isEqualTo(exact.doubleValue() / 4);
            Supplier<Long> sum = () -> typed.sum(n -> n);
            if (exact.bitLength() < Long.SIZE) {
                assertThat(sum.get()).isEqualTo(exact.longValue());
            } else {
                assertThatThrownBy(sum::get).isInstanceOf(ExprException.class).hasMessageContaining(exact.toString());
            }
        }
        int total = InMemory.from(List.of(Integer.MAX_VALUE, 1, -2)).sum(n -> n);
        assertThat(total).isEqualTo(Integer.MAX_VALUE - 1);
        assertThatThrownBy(() -> InMemory.from(List.of(Integer.MAX_VALUE, 1)).sum(n -> n))
                .hasMessageContaining("2147483648 overflows");
    }

    @Test
    void groupsHaveTheAggregatesOfTheirRows() {
        Map<Pair, List<Order>> groups = ORDERS.stream()
                .collect(Collectors.groupingBy(
                        o -> new Pair(o.status(), o.customer()), LinkedHashMap::new, Collectors.toList()));
        assertRows(
                orders.groupBy(o -> new Pair(o.status(), o.customer()))
                        .having((key, g) -> g.count() > 8)
                        .select((key, g) -> new Summary(
                                key,
                                g.count(o -> o.quantity() > 3),
                                g.sum(Order::quantity),
                                g.sum(Order::weight),
                                g.sum(Order::total),
                                g.min(Order::price),
                                g.max(Order::note),
                                g.countDistinct(Order::day))),
                groups.entrySet().stream()
                        .filter(group -> group.getValue().size() > 8)
                        .map(group -> summarise(group.getKey(), group.getValue())));
    }

    private static Summary summarise(Pair key, List<Order> rows) {
        return new Summary(
                key,
                rows.stream().filter(o -> o.quantity() > 3).count(),
                rows.stream().mapToInt(Order::quantity).sum(),
                rows.stream().mapToLong(Order::weight).sum(),
                present(rows, Order::total).reduce(BigDecimal.ZERO, BigDecimal::add),
                Collections.min(present(rows, Order::price).toList()),
                Collections.max(present(rows, Order::note).toList()),
                present(rows, Order::day).distinct().count());
    }

    @Test
    void aNullKeyIsNeitherZeroNorAnyOtherNumber() {
        assertRows(
                InMemory.from(CUSTOMERS).groupBy(Customer::credit).select((key, g) -> key),
                CUSTOMERS.stream().map(Customer::credit).distinct());
    }

    @Test
    void hundredsOfKeysOfEveryKindAreKeptApart() {
        List<String> names = IntStream.range(0, 300).mapToObj(i -> "c" + i).toList();
        Row.Layout layout = Row.layout(names);
        List<Map<String, Object>> maps = new ArrayList<>();
        for (int row = 0; row < 600; row++) {
            Object[] values = new Object[names.size()];
            Arrays.setAll(values, i -> List.of(0, "", BigDecimal.ZERO).get(i % 3));
            values[Math.max(1, row % 300)] = null;
            values[0] = 1;
            maps.add(layout.row(values).toMap());
        }
        Parameter row = Nodes.parameter("row", Row.class);
        Node read = new PropertyRead(row, new RowStructure.Column("c0", Integer.class));
        Expr<Function<Row, Integer>> first = Expr.of(Nodes.lambda(Function.class, List.of(row), read));
        assertThat(InMemory.fromMaps(maps).collapse(Aggregate.sum(first)).toList())
                .extracting(merged -> merged.get("c0"))
                .isEqualTo(IntStream.range(0, 299).mapToObj(i -> i == 0 ? 4 : 2).toList());
    }
}
