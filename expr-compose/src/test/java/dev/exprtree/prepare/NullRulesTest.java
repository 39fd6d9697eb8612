package dev.exprtree.prepare;

import static dev.exprtree.prepare.Shop.ORDERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.function.Fn;
import dev.exprtree.memory.InMemory;
import dev.exprtree.prepare.Shop.Customer;
import dev.exprtree.prepare.Shop.Line;
import dev.exprtree.prepare.Shop.Order;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.query.Query;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Where Java would throw for a null, so the expected values are worked out from the documented rules. */
class NullRulesTest {
    private final Query<Order> orders = InMemory.from(ORDERS);

    private <R> List<R> each(Fn<Order, R> value) {
        return orders.select(value).toList();
    }

    @Test
    @SuppressWarnings("ShortCircuitBoolean") // The operator without a short-circuit is under test.
    void aConditionAsAValueIsThreeValued() {
        assertThat(each(Order::isRush)).containsExactly(true, true, false, null);
        assertThat(each(o -> o.priority() > 5 && o.id() < 3)).containsExactly(true, null, false, false);
        assertThat(each(o -> !(o.priority() > 5) | o.id() == 2)).containsExactly(false, true, true, null);
    }

    @Test
    void aMethodOfANullReceiverIsNullWhateverItsBody() {
        assertThat(each(o -> o.customer().isAnonymous())).containsExactly(false, false, null, true);
    }

    @Test
    void aSwitchOnNullIsNull() {
        assertThat(each(o -> switch (o.status()) {
                    case OPEN -> "open";
                    default -> "other";
                }))
                .containsExactly("open", "other", null, "other");
    }

    @Test
    void aNullTestMakesAConditionalNullOnlyIfItIsReached() {
        assertThat(each(o -> o.id() == 2 ? 0 : o.priority() > 5 ? 1 : 2)).containsExactly(1, 0, 2, null);
    }

    @Test
    void aLongChainOfTestsKeepsThatRule() {
        Parameter order = Nodes.parameter("o", Order.class);
        Node priority = Nodes.convert(
                ClassStructure.of(Order.class)
                        .property("priority")
                        .orElseThrow()
                        .read(order),
                int.class);
        List<Node> tests = IntStream.range(0, 2_000)
                .<Node>mapToObj(i -> Nodes.binary(Binary.Operator.LESS, priority, Nodes.constant(i)))
                .toList();
        List<Node> results =
                IntStream.range(0, 2_000).<Node>mapToObj(Nodes::constant).toList();
        Expr<Function<Order, Integer>> next = Expr.of(
                Nodes.lambda(Function.class, List.of(order), Nodes.conditional(tests, results, Nodes.constant(-1))));
        assertThat(orders.select(next).toList()).containsExactly(10, null, 2, null);
    }

    @Test
    void aLocalVariableMayBeNull() {
        assertThat(each(o -> {
                    int doubled = o.priority() * 2;
                    return o.id() == 2 ? -1 : doubled + doubled;
                }))
                .containsExactly(36, -1, 4, null);
    }

    @Test
    void nullInAPrimitiveOfAResultNamesTheProperty() {
        assertThatThrownBy(() -> each(o -> new Line(o.priority(), o.total())))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("Line.quantity");
    }

    @Test
    void aNullCollectionGivesNull() {
        assertThat(each(o -> o.lines().stream().anyMatch(l -> l.quantity() > 5)))
                .containsExactly(true, false, null, true);
        assertThat(each(o -> o.lines().stream()
                        .map(Line::price)
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .intValue()))
                .containsExactly(5, 0, null, 1);
        assertThat(each(o -> o.lines().stream().mapToInt(Line::quantity).max().orElse(-1)))
                .containsExactly(6, -1, -1, 7);
    }

    @Test
    void optionalsGiveJavasAnswer() {
        Fn<Order, Integer> points = o -> Optional.ofNullable(o.customer())
                .map(Customer::points)
                .filter(p -> p > 10)
                .orElseGet(o::id);
        assertThat(each(points)).isEqualTo(ORDERS.stream().map(points).toList());
    }

    @Test
    void equalsOfDifferentBoxesIsFalse() {
        Object nine = 9L;
        assertThat(each(o -> Objects.equals(o.priority(), nine))).containsExactly(false, false, false, false);
    }

    @Test
    void aHundredNestedOperationsOnNullableValuesRun() {
        Expr<Function<Order, Integer>> priority = Expr.function(Order::priority);
        Expr<Function<Order, Integer>> total = priority;
        for (int i = 1; i < 100; i++) {
            Function<Order, Integer> soFar = total.compile();
            total = Expr.function(o -> soFar.apply(o) + o.priority());
        }
        assertThat(orders.select(total).toList()).containsExactly(900, null, 100, null);
    }
}
