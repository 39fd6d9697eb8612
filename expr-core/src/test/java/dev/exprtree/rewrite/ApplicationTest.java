package dev.exprtree.rewrite;

import static dev.exprtree.tree.Nodes.constant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ApplicationTest {
    private final Parameter a = Nodes.parameter("a", int.class);
    private final Parameter b = Nodes.parameter("b", int.class);
    private final AtomicInteger counter = new AtomicInteger();
    private final Node next = Nodes.call(
            Nodes.captured(counter, AtomicInteger.class), Types.method(AtomicInteger.class, "incrementAndGet"));

    private static Node minus(Node left, Node right) {
        return Nodes.binary(Binary.Operator.SUBTRACT, left, right);
    }

    private static Lambda lambda(Node body, Parameter... parameters) {
        return Nodes.lambda(Object.class, List.of(parameters), body);
    }

    private static Object evaluate(Node body) {
        return Expr.<Supplier<Object>>of(Nodes.lambda(Supplier.class, List.of(), body))
                .compile()
                .get();
    }

    @Test
    void argumentsReadOnceAndInOrderAreMovedIntoPlace() {
        assertThat(Application.apply(lambda(minus(a, b), a, b), List.of(next, next)))
                .isEqualTo(minus(next, next));
    }

    @Test
    void argumentsReadOutOfOrderAreStillEvaluatedInOrder() {
        assertThat(evaluate(Application.apply(lambda(minus(b, a), a, b), List.of(next, next))))
                .isEqualTo(2 - 1);
    }

    @Test
    void anArgumentIsEvaluatedOnceHoweverOftenItIsRead() {
        assertThat(evaluate(Application.apply(lambda(minus(a, a), a), List.of(next))))
                .isEqualTo(0);
        assertThat(counter).hasValue(1);
        evaluate(Application.apply(lambda(constant(0), a), List.of(next)));
        assertThat(counter).hasValue(2);
    }

    @Test
    void anArgumentThatFailsDoesSoEvenIfItsReaderIsSkipped() {
        Node failing = Nodes.binary(Binary.Operator.DIVIDE, constant(1), constant(0));
        Node inLambda = Nodes.lambda(Supplier.class, List.of(), a);
        for (Node body : List.of(Nodes.conditional(constant(false), a, constant(0)), inLambda)) {
            assertThatThrownBy(() -> evaluate(Application.apply(lambda(body, a), List.of(failing))))
                    .isInstanceOf(ArithmeticException.class);
        }
    }

    @Test
    void replacementsAreSimultaneous() {
        assertThat(ParameterReplacer.replace(minus(a, b), List.of(a, b), List.of(b, a)))
                .isEqualTo(minus(b, a));
    }

    @Test
    void aNestedLambdaNeverCapturesAReplacement() {
        Node replaced = ParameterReplacer.bodyWith(lambda(lambda(minus(a, b), b), a), b);
        Parameter c = Nodes.parameter("c", int.class);
        assertThat(replaced).isEqualTo(lambda(minus(b, c), c));
        assertThat(Parameters.freeIn(replaced)).containsExactly(b);
    }

    @Test
    void aParameterDeclaredAgainIsReplacedOnlyOutsideThatScope() {
        Node tree = minus(Nodes.let(a, minus(a, constant(1)), a), a);
        assertThat(evaluate(ParameterReplacer.replace(tree, List.of(a), List.of(constant(10)))))
                .isEqualTo((10 - 1) - 10);
    }
}
