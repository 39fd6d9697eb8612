package dev.exprtree.tree;

import static dev.exprtree.tree.Nodes.constant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ValidationTest {
    private static final Method LENGTH = Types.method(String.class, "length");
    private static final Method CHAR_AT = Types.method(String.class, "charAt", int.class);

    private final Parameter number = Nodes.parameter("n", int.class);
    private final Parameter text = Nodes.parameter("s", String.class);

    private static void assertRefused(String message, ThrowingCallable factory) {
        assertThatThrownBy(factory).isInstanceOf(ExprException.class).hasMessageContaining(message);
    }

    @Test
    void operatorsTakeOnlyPromotedOperands() {
        assertRefused(
                "+ does not apply to int and long", () -> Nodes.binary(Binary.Operator.ADD, number, constant(1L)));
        assertRefused("< does not apply to String", () -> Nodes.binary(Binary.Operator.LESS, text, text));
        assertRefused("== does not apply", () -> Nodes.binary(Binary.Operator.EQUAL, text, number));
        assertRefused("! does not apply to the int n", () -> Nodes.not(number));
        assertRefused("Expected boolean", () -> Nodes.and(constant(true), number));
    }

    @Test
    void callsNeedTheirTargetAndArguments() {
        assertRefused("needs a target", () -> Nodes.call(null, LENGTH));
        assertRefused("Expected String", () -> Nodes.call(number, LENGTH));
        assertRefused("takes 1 arguments, not 0", () -> Nodes.call(text, CHAR_AT));
        assertRefused("but s is String", () -> Nodes.call(text, CHAR_AT, text));
    }

    @Test
    void anAbstractClassCannotBeCreated() {
        assertRefused("Number is abstract", () -> Nodes.newObject(Number.class.getConstructor(), List.of()));
    }

    @Test
    void valuesMustBeOfTheirType() {
        assertRefused("null is not a value of type int", () -> constant(null, int.class));
        assertRefused("is not a value of type long", () -> Nodes.captured(1, long.class));
        assertRefused("Use Nodes.captured", () -> constant(BigDecimal.ONE));
    }

    @Test
    void arraysConversionsAndBranchesAreChecked() {
        assertRefused("not an array", () -> Nodes.index(text, number));
        assertRefused("cannot take 2 lengths", () -> Nodes.sizedArray(int[].class, List.of(number, number)));
        assertRefused("Cannot convert the int n to boolean", () -> Nodes.convert(number, boolean.class));
        assertRefused("Cannot convert", () -> Nodes.convert(text, int.class));
        assertRefused("for a branch", () -> Nodes.conditional(constant(true), number, text));
        assertRefused("Expected Throwable", () -> Nodes.throwing(text, int.class));
    }

    @Test
    void aLambdaMustFitItsInterfaceAndDeclareWhatItReads() {
        assertRefused("not a functional interface", () -> Nodes.lambda(List.class, List.of(), text));
        assertRefused("takes 1 parameters, not 0", () -> Nodes.lambda(Function.class, List.of(), text));
        assertRefused("the result of Predicate", () -> Nodes.lambda(Predicate.class, List.of(text), text));
        assertRefused("declared twice", () -> Nodes.lambda(BiFunction.class, List.of(text, text), text));
        assertRefused("No lambda declares", () -> Expr.of(Nodes.lambda(Function.class, List.of(text), number)));
    }

    @Test
    void aTreeAtTheDepthLimitCanBeWalkedButNotDeepened() {
        Node deep = negated(number, Node.MAX_DEPTH - 1);
        assertThat(deep).isEqualTo(negated(number, Node.MAX_DEPTH - 1));
        assertThat(deep.toString()).isEqualTo("~".repeat(Node.MAX_DEPTH - 1) + "n");
        assertThat(new Rewriter() {}.rewrite(deep)).isSameAs(deep);
        assertRefused("more than 500 levels", () -> negated(deep, 1));
    }

    @Test
    void sharedSubtreesCannotGrowWithoutBound() {
        assertRefused("more than 20000000 nodes", () -> {
            Node doubled = number;
            for (int i = 0; i < 30; i++) {
                doubled = Nodes.binary(Binary.Operator.ADD, doubled, doubled);
            }
        });
    }

    private static Node negated(Node operand, int times) {
        Node result = operand;
        for (int i = 0; i < times; i++) {
            result = Nodes.unary(Unary.Operator.COMPLEMENT, result);
        }
        return result;
    }
}
