package dev.exprtree.prepare;

import static dev.exprtree.prepare.Shop.ORDERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.function.Pred;
import dev.exprtree.memory.InMemory;
import dev.exprtree.prepare.Shop.Order;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The parts of a lambda that do not depend on the row. */
class KnownValuesTest {
    private final Query<Order> orders = InMemory.from(ORDERS);
    private final AtomicInteger calls = new AtomicInteger();
    private Integer least;

    private List<Integer> ids(Pred<Order> condition) {
        return orders.where(condition).select(Order::id).toList();
    }

    private void assertSameAsJava(Pred<Order> condition) {
        assertThat(ids(condition))
                .isNotEmpty()
                .isEqualTo(ORDERS.stream().filter(condition).map(Order::id).toList());
    }

    private Integer counted() {
        calls.incrementAndGet();
        return least;
    }

    @Test
    void eachIsEvaluatedOnceInAnExecutionEvenWhenItNeedsANewPlan() {
        Query<Order> query = orders.where(o -> o.id() >= counted());
        least = 4;
        assertThat(query.count()).isEqualTo(1);
        least = null;
        assertThat(query.count()).isZero();
        least = 2;
        assertThat(query.count()).isEqualTo(3);
        assertThat(calls).hasValue(3);
    }

    @Test
    void aLocalVariableIsEvaluatedOnce() {
        least = 2;
        assertThat(ids(o -> {
                    int middle = counted();
                    return o.id() > middle - 1 && o.id() < middle + 2;
                }))
                .containsExactly(2, 3);
        assertThat(calls).hasValue(1);
    }

    private List<Integer> dividing(int after, int divisor) {
        return ids(o -> o.id() <= after || 10 / divisor > 1);
    }

    @Test
    void aFailureCountsOnlyIfARowReachesIt() {
        assertThat(dividing(4, 0)).hasSize(4);
        assertThatThrownBy(() -> dividing(3, 0))
                .isInstanceOf(ExprException.class)
                .hasRootCauseInstanceOf(ArithmeticException.class);
        assertThat(dividing(3, 10)).hasSize(3);
    }

    @Test
    void whatARowUsesUpIsMadeForEachRow() {
        List<Integer> wanted = List.of(2, 3);
        assertSameAsJava(o -> wanted.stream().sorted().anyMatch(id -> id == o.id()));
        assertSameAsJava(
                o -> new StringBuilder().append(o.id()).reverse().toString().length() == 1);
        List<List<Object>> lists =
                orders.<List<Object>>select(o -> new ArrayList<>()).toList();
        assertThat(lists.get(0)).isNotSameAs(lists.get(1));
    }

    @Test
    void aLambdaInsideAKnownPartReadsCapturedValues() {
        List<Integer> numbers = List.of(1, 2, 3);
        for (int step : new int[] {1, 2}) {
            assertSameAsJava(o -> numbers.stream().map(n -> n * step).toList().contains(o.id()));
        }
    }

    @Test
    void aSetWithItsOwnEqualityKeepsIt() {
        Set<String> notes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        notes.add("PLAIN");
        assertSameAsJava(o -> o.note() != null && notes.contains(o.note()));
    }

    private interface Rule {
        boolean accepts(Order order);
    }

    private record Above(int id) implements Rule {
        @Override
        public boolean accepts(Order order) {
            return order.id() > id;
        }
    }

    private record Below(int id) implements Rule {
        @Override
        public boolean accepts(Order order) {
            return order.id() < id;
        }
    }

    @Test
    void aCapturedObjectsOwnMethodIsTheOneInlined() {
        for (Rule rule : List.<Rule>of(new Above(2), new Below(2), new Above(3), o -> o.id() == 2)) {
            assertSameAsJava(o -> rule.accepts(o));
        }
    }

    private static class Animal {
        String name;

        boolean isLoud() {
            return name.length() > 3;
        }
    }

    private static final class Fish extends Animal {
        @Override
        boolean isLoud() {
            return false;
        }
    }

    private static final class Dog extends Animal {}

    @Test
    void anOverrideInMemoryIsHonouredAndAnInheritedMethodKeepsTheNullRule() {
        List<Animal> animals = List.of(new Animal(), new Fish(), new Dog());
        animals.get(0).name = "Tiger";
        animals.get(1).name = "Salmon";
        assertThat(InMemory.from(animals).select(Animal::isLoud).toList()).containsExactly(true, false, null);
    }
}
