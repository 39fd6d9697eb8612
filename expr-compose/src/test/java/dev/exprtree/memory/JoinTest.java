package dev.exprtree.memory;

import static dev.exprtree.memory.Rows.assertRows;
import static dev.exprtree.memory.Shop.CUSTOMERS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.function.Pred2;
import dev.exprtree.memory.Shop.Customer;
import dev.exprtree.memory.Shop.Order;
import dev.exprtree.memory.Shop.Pair;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JoinTest {
    private static final List<Order> ORDERS = Shop.ORDERS.subList(0, 300);

    /** None of these throws in Java, so nested loops over the lambda itself give the answer. */
    private static final List<Pred2<Customer, Order>> CONDITIONS = List.of(
            (c, o) -> o.customer() != null && c.id() == o.customer(),
            (c, o) -> c.id() == o.quantity() && o.id() % 5 == 0 && c.country() != null && o.id() > c.id() * 9,
            (c, o) -> c.id() % 8 == o.quantity() && c.id() / 8 == o.id() % 9,
            (c, o) -> Objects.equals(c.country(), o.note()),
            (c, o) -> c.name().substring(0, 0).equals(o.note()),
            (c, o) -> c.id() * 0.0 / (c.id() % 2) == o.price() / o.quantity(),
            (c, o) -> c.id() > o.id(),
            (c, o) -> c.id() == o.id() || c.id() == o.quantity(),
            (c, o) -> o.id() > 9 && c.id() != 3 && (c.id() == o.id() || (o.id() < 99 && c.id() == o.quantity())),
            (c, o) -> c.id() == 7 || o.id() == 8 || Objects.equals(c.country(), o.note()) || c.id() == o.id(),
            (c, o) -> c.id() == o.id() || c.id() < o.quantity(),
            (c, o) -> o.quantity() != 0 && c.id() == o.id() / o.quantity(),
            (c, o) -> c.id() != 0 && 60 / c.id() == o.quantity(),
            (c, o) -> c.id() < o.quantity() && o.id() / o.quantity() == c.id(),
            (c, o) -> c.id() + 1 == o.quantity() && o.id() / o.quantity() > 20);

    private record Purchase(Customer by, Order order) {}

    private record Link(Code from, Code to) {}

    private final Query<Customer> customers = InMemory.from(CUSTOMERS);
    private final Query<Order> orders = InMemory.from(ORDERS);

    private static List<Order> matches(Customer customer, Pred2<Customer, Order> condition) {
        return ORDERS.stream().filter(order -> condition.test(customer, order)).toList();
    }

    @Test
    void everyKindOfJoinGivesTheRowsOfNestedLoops() {
        for (Pred2<Customer, Order> condition : CONDITIONS) {
            List<Pair> left = new ArrayList<>();
            Set<Order> unmatched = new LinkedHashSet<>(ORDERS);
            for (Customer customer : CUSTOMERS) {
                List<Order> found = matches(customer, condition);
                found.forEach(unmatched::remove);
                (found.isEmpty() ? Stream.of((Order) null) : found.stream())
                        .forEach(order -> left.add(new Pair(customer, order)));
            }
            assertRows(
                    customers.join(orders, condition, Pair::new), left.stream().filter(pair -> pair.right() != null));
            assertRows(customers.leftJoin(orders, condition, Pair::new), left.stream());
            assertRows(
                    customers.leftJoin(orders, condition, Pair::new).limit(17),
                    left.stream().limit(17));
            assertRows(
                    customers.fullJoin(orders, condition, Pair::new),
                    Stream.concat(left.stream(), unmatched.stream().map(order -> new Pair(null, order))));
        }
    }

    @Test
    void aCorrelatedSubqueryGivesTheAnswerOfNestedLoops() {
        Query<Order> all = orders;
        for (Pred2<Customer, Order> condition : CONDITIONS) {
            assertRows(
                    customers.select(c -> all.count(o -> condition.test(c, o))),
                    CUSTOMERS.stream().map(c -> (long) matches(c, condition).size()));
            assertRows(
                    customers.select(c -> all.any(o -> condition.test(c, o))),
                    CUSTOMERS.stream().map(c -> !matches(c, condition).isEmpty()));
        }
    }

    @Test
    void aFilterAfterAJoinOfAllPairsGivesTheRowsOfNestedLoops() {
        for (Pred2<Customer, Order> condition : CONDITIONS) {
            assertRows(
                    customers.join(orders, (c, o) -> true, Purchase::new).where(p -> condition.test(p.by(), p.order())),
                    CUSTOMERS.stream()
                            .flatMap(c -> matches(c, condition).stream().map(o -> new Purchase(c, o))));
        }
    }

    @Test
    void aJoinInASubqueryGivesTheRowsOfNestedLoops() {
        Query<Order> all = orders;
        for (Pred2<Customer, Order> condition : CONDITIONS) {
            List<List<Integer>> expected = CUSTOMERS.stream()
                    .map(c -> {
                        List<Order> own = matches(c, condition);
                        return ORDERS.stream()
                                .flatMap(a -> own.stream()
                                        .filter(b -> a.quantity() == b.id() % 50 || a.id() == b.id())
                                        .map(b -> a.id() * 1000 + b.id()))
                                .toList();
                    })
                    .toList();
            assertRows(
                    customers.select(c -> all.join(
                                    all.where(b -> condition.test(c, b)),
                                    (a, b) -> a.quantity() == b.id() % 50 || a.id() == b.id(),
                                    (a, b) -> a.id() * 1000 + b.id())
                            .toList()),
                    expected.stream());
            assertRows(
                    customers.select(c -> all.join(all, (a, b) -> a.id() == b.id() && condition.test(c, b), (a, b) -> a)
                            .toList()),
                    CUSTOMERS.stream().map(c -> matches(c, condition)));
            assertRows(
                    customers.select(c -> all.join(all, (a, b) -> a.id() == b.id() && condition.test(c, a), (a, b) -> b)
                            .toList()),
                    CUSTOMERS.stream().map(c -> matches(c, condition)));
        }
    }

    @Test
    void subqueriesNestSortAndReadSeveralOuterValues() {
        Query<Order> all = orders;
        Query<Customer> people = customers;
        assertRows(
                customers.select(c -> all.where(o ->
                                o.quantity() == c.id() % 8 && o.id() > c.name().length())
                        .where(o -> people.any(p -> p.id() == o.id() % 60 && Objects.equals(p.country(), c.country())))
                        .orderByDescending(Order::weight)
                        .limit(2)
                        .sum(Order::id)),
                CUSTOMERS.stream()
                        .map(c -> ORDERS.stream()
                                .filter(o -> o.quantity() == c.id() % 8
                                        && o.id() > c.name().length())
                                .filter(o -> Objects.equals(
                                        CUSTOMERS.get(o.id() % 60).country(), c.country()))
                                .sorted(Comparator.comparing(Order::weight).reversed())
                                .limit(2)
                                .mapToInt(Order::id)
                                .sum()));
    }

    @Test
    void aToManyPropertyIsASubquery() {
        assertRows(
                customers.where(c -> c.tags().stream().anyMatch(tag -> tag.equals("b"))),
                CUSTOMERS.stream().filter(c -> c.tags() != null && c.tags().contains("b")));
    }

    /** Counts its comparisons. */
    private static final class Code {
        static int comparisons;
        static int hashings;
        private final int value;

        Code(int value) {
            this.value = value;
        }

        @Override
        public boolean equals(Object other) {
            comparisons++;
            return other instanceof Code that && value == that.value;
        }

        @Override
        public int hashCode() {
            hashings++;
            return value;
        }
    }

    @Test
    void equalityJoinsAndSubqueriesCompareEachRowAboutOnce() {
        int size = 2_000;
        Query<Code> left =
                InMemory.from(IntStream.range(0, size).mapToObj(Code::new).toList());
        Query<Code> right =
                InMemory.from(IntStream.range(0, size).mapToObj(Code::new).toList());
        Code.comparisons = 0;
        assertThat(left.join(right, (a, b) -> a.equals(b), (a, b) -> a).count()).isEqualTo(size);
        assertThat(left.count(a -> right.any(b -> b.equals(a)))).isEqualTo(size);
        assertThat(left.count(a -> right.contains(a))).isEqualTo(size);
        assertThat(Code.comparisons).isEqualTo(3 * size);
    }

    @Test
    void anEqualityIsHashedWhereverItIsWritten() {
        int size = 500;
        Query<Code> codes =
                InMemory.from(IntStream.range(0, size).mapToObj(Code::new).toList());
        Query<Link> links = InMemory.from(IntStream.range(0, size)
                .mapToObj(i -> new Link(new Code(i), new Code((i + 1) % size)))
                .toList());
        List<Query<?>> twoForEachCode = List.of(
                codes.join(links, (c, l) -> c.equals(l.from()) || c.equals(l.to()), (c, l) -> l),
                codes.selectMany(c ->
                        links.where(l -> l.from().equals(c) || l.to().equals(c)).toList()));
        List<Query<?>> oneForEachCode = List.of(
                codes.join(codes, (a, b) -> true, Link::new).where(l -> l.from().equals(l.to())),
                codes.where(c -> links.join(
                                codes, (l, d) -> l.to().equals(d) && l.from().equals(c), (l, d) -> d)
                        .any()),
                codes.where(c -> links.join(codes, (l, d) -> l.to().equals(d) && d.equals(c), (l, d) -> d)
                        .any()),
                codes.where(c -> links.join(codes.where(d -> d.equals(c)), (l, d) -> l.to().equals(d), (l, d) -> d)
                        .any()));
        twoForEachCode.forEach(query -> assertWorkIsLinear(query, 2 * size));
        oneForEachCode.forEach(query -> assertWorkIsLinear(query, size));
    }

    private static void assertWorkIsLinear(Query<?> query, int rows) {
        Code.comparisons = 0;
        Code.hashings = 0;
        assertThat(query.toList()).hasSize(rows);
        assertThat(Code.comparisons + Code.hashings).as("%s", query).isLessThan(20 * rows);
    }

    private static class Part {
        private final int number;

        Part(int number) {
            this.number = number;
        }

        int getNumber() {
            return number;
        }
    }

    private static final class Draft extends Part {
        Draft() {
            super(0);
        }

        @Override
        int getNumber() {
            throw new IllegalStateException("A draft has no number");
        }
    }

    @Test
    void theKeyOfARejectedRowIsNotRead() {
        Query<Part> parts = InMemory.from(List.of(new Draft(), new Part(1)));
        assertRows(
                customers.join(parts.where(p -> !(p instanceof Draft)), (c, p) -> c.id() == p.getNumber(), (c, p) -> c),
                Stream.of(CUSTOMERS.get(1)));
    }

    @Test
    void anAggregateOfAGroupIsComputedOnceForTheGroup() {
        Query<Order> all = orders;
        AtomicInteger reads = new AtomicInteger();
        assertRows(
                orders.select(o -> all.where(other -> other.quantity() == o.quantity())
                        .sum(other -> reads.addAndGet(other.id() < 0 ? 0 : 1) > 0 ? other.id() : 0)),
                ORDERS.stream()
                        .map(o -> ORDERS.stream()
                                .filter(other -> other.quantity() == o.quantity())
                                .mapToInt(Order::id)
                                .sum()));
        // Once for the list, and once for the stream.
        assertThat(reads).hasValue(2 * ORDERS.size());
    }

    @Test
    void aSubqueryReadsItsSourceOnceForAnExecution() {
        Shop.Counting numbers = new Shop.Counting(100);
        Query<Integer> inner = InMemory.from(numbers);
        assertThat(orders.count(o -> o.id() < inner.max(n -> n))).isEqualTo(99);
        assertThat(orders.count(o -> inner.count(n -> n > o.id()) == 1)).isEqualTo(1);
        assertThat(numbers.reads).isEqualTo(200);
    }
}
