package dev.exprtree.codegen;

import static dev.exprtree.codegen.Build.evaluate;
import static dev.exprtree.codegen.Build.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.tree.Binary.Operator;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OperatorsTest {
    private static final List<Integer> INTS = List.of(0, 1, -1, 7, 33, Integer.MAX_VALUE, Integer.MIN_VALUE);
    private static final List<Long> LONGS = List.of(0L, 1L, -1L, 65L, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE);
    private static final List<Double> DOUBLES =
            List.of(0.0, -0.0, 1.5, -300.7, 1e30, Double.NaN, Double.NEGATIVE_INFINITY);
    private static final List<Float> FLOATS =
            DOUBLES.stream().map(Double::floatValue).toList();

    @Test
    void intsComputeAsInJava() {
        checkBinary(INTS, INTS, OperatorsTest::onInts, Operator.values());
    }

    @Test
    void longsComputeAsInJava() {
        checkBinary(LONGS, LONGS, OperatorsTest::onLongs, except("SHIFT.*"));
        checkBinary(LONGS, INTS, (op, a, b) -> onLongs(op, a, b), only("SHIFT.*"));
    }

    @Test
    void floatingPointKeepsNanAndNegativeZero() {
        Operator[] operators = except("SHIFT.*|AND|X?OR");
        checkBinary(DOUBLES, DOUBLES, OperatorsTest::onDoubles, operators);
        checkBinary(FLOATS, FLOATS, OperatorsTest::onFloats, operators);
    }

    @Test
    void booleansAndReferencesCompareAsInJava() {
        for (boolean a : new boolean[] {false, true}) {
            for (boolean b : new boolean[] {false, true}) {
                assertThat(Stream.of(only("AND|X?OR|EQUAL|NOT_EQUAL"))
                                .map(operator -> evaluate(Nodes.binary(operator, value(a), value(b)))))
                        .containsExactly(a && b, a || b, a ^ b, a == b, a != b);
            }
        }
        Node list = value(new ArrayList<>());
        assertThat(evaluate(Build.equal(list, list))).isEqualTo(true);
        assertThat(evaluate(Build.equal(list, value(new ArrayList<>())))).isEqualTo(false);
        assertThat(evaluate(Nodes.isNull(list))).isEqualTo(false);
    }

    @Test
    void unaryOperatorsComputeAsInJava() {
        for (int i : INTS) {
            assertThat(evaluate(Nodes.unary(Unary.Operator.NEGATE, value(i)))).isEqualTo(-i);
            assertThat(evaluate(Nodes.unary(Unary.Operator.COMPLEMENT, value(i))))
                    .isEqualTo(~i);
        }
        for (long l : LONGS) {
            assertThat(evaluate(Nodes.unary(Unary.Operator.COMPLEMENT, value(l))))
                    .isEqualTo(~l);
        }
        for (double d : DOUBLES) {
            assertThat(evaluate(Nodes.unary(Unary.Operator.NEGATE, value(d)))).isEqualTo(-d);
        }
    }

    @Test
    void everyNumericCastComputesAsInJava() {
        for (int i : INTS) {
            checkCasts(i, (byte) i, (short) i, (char) i, i, (long) i, (float) i, (double) i);
            byte b = (byte) i;
            checkCasts(b, b, (short) b, (char) b, (int) b, (long) b, (float) b, (double) b);
            char c = (char) i;
            checkCasts(c, (byte) c, (short) c, c, (int) c, (long) c, (float) c, (double) c);
        }
        for (long l : LONGS) {
            checkCasts(l, (byte) l, (short) l, (char) l, (int) l, l, (float) l, (double) l);
        }
        for (double d : DOUBLES) {
            checkCasts(d, (byte) d, (short) d, (char) d, (int) d, (long) d, (float) d, d);
            float f = (float) d;
            checkCasts(f, (byte) f, (short) f, (char) f, (int) f, (long) f, f, (double) f);
        }
    }

    private static void checkCasts(Object number, Object... casts) {
        for (Object cast : casts) {
            assertThat(evaluate(Nodes.convert(value(number), Types.unbox(cast.getClass()))))
                    .isEqualTo(cast);
        }
    }

    private interface Java<A, B> {
        Object apply(Operator operator, A left, B right);
    }

    private static <A, B> void checkBinary(List<A> lefts, List<B> rights, Java<A, B> java, Operator[] operators) {
        for (Operator operator : operators) {
            for (A left : lefts) {
                for (B right : rights) {
                    Node tree = Nodes.binary(operator, value(left), value(right));
                    Object expected = outcome(() -> java.apply(operator, left, right));
                    assertThat(outcome(() -> evaluate(tree))).as("%s", tree).isEqualTo(expected);
                    if (operator.isComparison()) {
                        // A comparison that jumps when it holds is other bytecode.
                        assertThat(evaluate(Nodes.or(tree, value(false))))
                                .as("%s", tree)
                                .isEqualTo(expected);
                    }
                }
            }
        }
    }

    private static Object outcome(Supplier<Object> computation) {
        try {
            return computation.get();
        } catch (ArithmeticException e) {
            return e.getClass();
        }
    }

    private static Operator[] only(String names) {
        return Stream.of(Operator.values())
                .filter(op -> op.name().matches(names))
                .toArray(Operator[]::new);
    }

    private static Operator[] except(String names) {
        return only("(?!(" + names + ")$).*");
    }

    private static Object onInts(Operator operator, int a, int b) {
        return switch (operator) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            case SHIFT_LEFT -> a << b;
            case SHIFT_RIGHT -> a >> b;
            case SHIFT_RIGHT_UNSIGNED -> a >>> b;
            case AND -> a & b;
            case OR -> a | b;
            case XOR -> a ^ b;
            default -> onLongs(operator, a, b);
        };
    }

    private static Object onLongs(Operator operator, long a, long b) {
        return switch (operator) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            case SHIFT_LEFT -> a << b;
            case SHIFT_RIGHT -> a >> b;
            case SHIFT_RIGHT_UNSIGNED -> a >>> b;
            case AND -> a & b;
            case OR -> a | b;
            case XOR -> a ^ b;
            case EQUAL -> a == b;
            case NOT_EQUAL -> a != b;
            case LESS -> a < b;
            case LESS_OR_EQUAL -> a <= b;
            case GREATER -> a > b;
            case GREATER_OR_EQUAL -> a >= b;
        };
    }

    private static Object onFloats(Operator operator, float a, float b) {
        return switch (operator) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            default -> onDoubles(operator, a, b);
        };
    }

    private static Object onDoubles(Operator operator, double a, double b) {
        return switch (operator) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            case EQUAL -> a == b;
            case NOT_EQUAL -> a != b;
            case LESS -> a < b;
            case LESS_OR_EQUAL -> a <= b;
            case GREATER -> a > b;
            case GREATER_OR_EQUAL -> a >= b;
            default -> throw new IllegalArgumentException(operator.name());
        };
    }
}
