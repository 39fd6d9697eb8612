package dev.exprtree.tree;

import static dev.exprtree.tree.Binary.Operator.ADD;
import static dev.exprtree.tree.Binary.Operator.MULTIPLY;
import static dev.exprtree.tree.Binary.Operator.SUBTRACT;
import static dev.exprtree.tree.Nodes.binary;
import static dev.exprtree.tree.Nodes.constant;
import static dev.exprtree.tree.Nodes.convert;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PrinterTest {
    private final Parameter a = Nodes.parameter("a", int.class);
    private final Parameter b = Nodes.parameter("b", int.class);
    private final Parameter p = Nodes.parameter("p", boolean.class);

    @Test
    void parenthesesFollowPrecedence() {
        assertThat(binary(MULTIPLY, binary(ADD, a, b), a)).hasToString("(a + b) * a");
        assertThat(binary(SUBTRACT, binary(SUBTRACT, a, b), binary(SUBTRACT, a, b)))
                .hasToString("a - b - (a - b)");
        assertThat(Nodes.not(Nodes.or(Nodes.and(p, p), p))).hasToString("!((p && p) || p)");
        assertThat(Nodes.unary(Unary.Operator.NEGATE, constant(-1))).hasToString("-(-1)");
        assertThat(Nodes.conditional(p, Nodes.conditional(p, a, b), Nodes.conditional(p, b, a)))
                .hasToString("p ? (p ? a : b) : p ? b : a");
    }

    @Test
    void onlyConversionsThatAPersonWritesAreShown() {
        assertThat(convert(a, Object.class)).hasToString("a");
        assertThat(convert(a, byte.class)).hasToString("(byte) a");
        assertThat(binary(ADD, convert(a, long.class), constant(1L))).hasToString("a + 1L");
        assertThat(binary(MULTIPLY, convert(a, long.class), convert(b, long.class)))
                .hasToString("(long) a * b");
    }

    @Test
    void aConcatenationOfNumbersStartsWithAString() {
        assertThat(Nodes.concat(List.of(a, b))).hasToString("\"\" + a + b");
        assertThat(Nodes.concat(List.of(constant("n"), binary(ADD, a, b)))).hasToString("\"n\" + (a + b)");
    }

    @Test
    void literalsReadAsJava() {
        assertThat(Stream.of("a\"\n\\", '\'', 1L, 1.5f, Double.NaN, RoundingMode.UP, int[].class)
                        .map(value -> constant(value).toString()))
                .containsExactly(
                        "\"a\\\"\\n\\\\\"", "'\\''", "1L", "1.5f", "Double.NaN", "RoundingMode.UP", "int[].class");
    }

    @Test
    void aCapturedObjectIsNotAskedToPrintItself() {
        record Secret(String password) {}
        assertThat(Nodes.captured(List.of(new Secret("x"), BigDecimal.TEN), List.class))
                .hasToString("List.of(<Secret>, new BigDecimal(\"10\"))");
    }

    @Test
    void arraysAndVariableArgumentsReadAsJava() {
        Node array = Nodes.array(Object[].class, List.of(convert(a, Object.class), constant("x")));
        assertThat(Nodes.call(null, Types.method(Objects.class, "hash", Object[].class), array))
                .hasToString("Objects.hash(a, \"x\")");
        assertThat(Nodes.sizedArray(int[][].class, List.of(a))).hasToString("new int[a][]");
        assertThat(Nodes.index(Nodes.sizedArray(int[].class, List.of(a)), b)).hasToString("(new int[a])[b]");
    }

    @Test
    void aNameThatIsTakenGetsANumber() {
        Parameter inner = Nodes.parameter("a", int.class);
        Node block = Nodes.let(inner, binary(ADD, a, a), binary(MULTIPLY, a, inner));
        assertThat(Nodes.lambda(Function.class, List.of(a), block))
                .hasToString("a -> { var a2 = a + a; return a * a2; }");
    }

    @Test
    void aParameterDeclaredAgainKeepsItsNameOutside() {
        Node block = Nodes.let(a, binary(ADD, a, constant(1)), a);
        assertThat(Nodes.lambda(Function.class, List.of(a), block)).hasToString("a -> { var a2 = a + 1; return a2; }");
    }
}
