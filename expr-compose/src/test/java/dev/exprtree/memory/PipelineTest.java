package dev.exprtree.memory;

import static dev.exprtree.memory.Rows.assertRows;
import static dev.exprtree.memory.Shop.CUSTOMERS;
import static dev.exprtree.memory.Shop.ORDERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.memory.Shop.Customer;
import dev.exprtree.memory.Shop.Order;
import dev.exprtree.memory.Shop.Pair;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.seq.Seq;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PipelineTest {
    private final Query<Order> orders = InMemory.from(ORDERS);

    @Test
    void operatorsApplyInTheOrderWritten() {
        assertRows(
                orders.where(o -> o.quantity() > 2)
                        .skip(5)
                        .limit(40)
                        .select(o -> o.id() * 3)
                        .where(n -> n % 2 == 0)
                        .skip(1),
                ORDERS.stream()
                        .filter(o -> o.quantity() > 2)
                        .skip(5)
                        .limit(40)
                        .map(o -> o.id() * 3)
                        .filter(n -> n % 2 == 0)
                        .skip(1));
    }

    @Test
    void theRowsAreReadAtEachExecution() {
        List<String> words = new ArrayList<>(Arrays.asList("a", null));
        Query<Integer> lengths = InMemory.from(words).select(String::length);
        words.add("abc");
        assertRows(lengths, Stream.of(1, null, 3));
    }

    @Test
    void selectManyFlattensAndStopsInsideACollection() {
        assertRows(
                InMemory.from(CUSTOMERS)
                        .selectMany(Customer::tags, (c, tag) -> c.id() + tag)
                        .limit(12),
                CUSTOMERS.stream()
                        .filter(c -> c.tags() != null)
                        .flatMap(c -> c.tags().stream().map(tag -> c.id() + tag))
                        .limit(12));
    }

    @Test
    void nothingIsReadBeyondWhatTheAnswerNeeds() {
        Shop.Counting numbers = new Shop.Counting(1_000);
        Query<Integer> query = InMemory.from(numbers);
        assertThat(query.limit(0).toList()).isEmpty();
        assertThat(query.limit(2).concat(query).limit(2).toList()).containsExactly(0, 1);
        assertThat(numbers.reads).isEqualTo(2);
        assertThat(query.any(n -> n == 4)).isTrue();
        assertThat(numbers.reads).isEqualTo(2 + 5);
        Stream<Integer> odd = query.where(n -> n % 2 == 1).distinct().stream();
        assertThat(numbers.reads).isEqualTo(7);
        assertThat(odd.findFirst()).contains(1);
        assertThat(numbers.reads).isEqualTo(7 + 2);
    }

    @Test
    void aSequenceIsClosedOnAnEarlyStopAndOnAFailure() {
        AtomicInteger closed = new AtomicInteger();
        Query<Integer> query = InMemory.from(Seq.using(() -> Stream.of(1, 0, 2).onClose(closed::incrementAndGet)));
        assertThat(query.first()).contains(1);
        assertThatThrownBy(() -> query.select(n -> 1 / n).stream().toList())
                .isInstanceOf(ExprException.class)
                .hasCauseInstanceOf(ArithmeticException.class);
        try (Stream<Integer> rows = query.stream()) {
            assertThat(rows.findFirst()).contains(1);
        }
        assertThat(closed).hasValue(3);
    }

    @Test
    void setOperatorsKeepTheFirstRowOfEachKey() {
        Query<Integer> left = InMemory.from(Arrays.asList(3, null, 1, 3, 2, null));
        Query<Integer> right = InMemory.from(Arrays.asList(2, 4, null, 2));
        assertRows(left.union(right), Stream.of(3, null, 1, 2, 4));
        assertRows(left.intersect(right), Stream.of(null, 2));
        assertRows(left.except(right), Stream.of(3, 1));
        assertRows(left.exceptBy(right, n -> n % 2), Stream.of(3));
        assertRows(left.distinctBy(n -> n % 2 == 0), Stream.of(3, null, 2));
    }

    @Test
    void distinctComparesRecordsByTheirPropertiesAndDecimalsByValue() {
        assertRows(
                orders.select(o -> new Pair(o.status(), o.price())).distinct(),
                ORDERS.stream().map(o -> new Pair(o.status(), o.price())).distinct());
        List<Pair> pairs = List.of(new Pair("a", new BigDecimal("1.0")), new Pair("a", new BigDecimal("1.00")));
        assertRows(InMemory.from(pairs).distinct(), Stream.of(pairs.get(0)));
        assertRows(InMemory.from(Pair.class, pairs).distinct(), Stream.of(pairs.get(0)));
    }

    @Test
    void mapsBecomeRowsWithEveryName() {
        Query<Row> rows = InMemory.fromMaps(List.of(Map.of("a", 1), Map.of("b", "x"), Map.of("a", 5)));
        assertThat(rows.toList())
                .extracting(Row::toString)
                .containsExactly("{a=1, b=null}", "{a=null, b=x}", "{a=5, b=null}");
        assertThat(rows.count(row -> row.get("a", Integer.class) > 2)).isEqualTo(1);
    }

    @Test
    void aFilterOfManyTermsAndAChainOfManyOperatorsRun() {
        PredicateBuilder<Order> builder = PredicateBuilder.of(Order.class);
        for (int i = 0; i < 5_000; i++) {
            int excluded = 2 * i;
            builder = builder.and(o -> o.id() * 3 != excluded);
        }
        assertThat(orders.limit(20).count(builder.build())).isEqualTo(10);

        Query<Integer> numbers = InMemory.from(List.of(1, 2, 3));
        Query<Integer> chain = numbers;
        for (int i = 0; i < 40; i++) {
            chain = chain.select(n -> n + 1)
                    .where(n -> n > 0)
                    .join(numbers, (n, m) -> n % 3 + 1 == m, (n, m) -> n)
                    .distinct();
        }
        assertRows(chain, Stream.of(41, 42, 43));
    }

    private static int refuse(int value) {
        for (int i = 0; i < value; i++) {
            if (i == 3) {
                throw new IllegalStateException("too many");
            }
        }
        return value;
    }

    @Test
    void anExceptionFromTheUsersOwnCodePassesThrough() {
        assertThatThrownBy(() -> orders.select(o -> refuse(o.quantity())).toList())
                .isInstanceOf(IllegalStateException.class);
    }

    @Test
    void filteringProjectingGroupingAndJoiningAllocateNothingForARow() {
        List<Order> many = Shop.orders(50_000);
        Query<Order> rows = InMemory.from(many);
        Query<Customer> customers = InMemory.from(CUSTOMERS);
        List<Supplier<?>> queries = List.of(
                () -> rows.where(o -> o.quantity() > 1).select(Order::price).sum(price -> price),
                () -> rows.groupBy(o -> new Pair(o.status(), o.quantity() * 1000L))
                        .select((key, group) -> group.max(Order::weight))
                        .toList(),
                () -> rows.distinctBy(o -> new Pair(o.status(), o.quantity() * 1000L))
                        .count(),
                () -> rows.join(customers, (o, c) -> o.customer() == c.id(), (o, c) -> o.id())
                        .sum(id -> (long) id));
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Supplier<?> query : queries) {
            Object answer = query.get();
            long before = threads.getCurrentThreadAllocatedBytes();
            Object again = query.get();
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("%s", answer)
                    .isLessThan(many.size());
            assertThat(again).isEqualTo(answer);
        }
    }
}
