package dev.exprtree.codegen;

import static dev.exprtree.codegen.Build.add;
import static dev.exprtree.codegen.Build.call;
import static dev.exprtree.codegen.Build.equal;
import static dev.exprtree.codegen.Build.evaluate;
import static dev.exprtree.codegen.Build.fail;
import static dev.exprtree.codegen.Build.function;
import static dev.exprtree.codegen.Build.value;
import static dev.exprtree.tree.Nodes.constant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.RoundingMode;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class NodesTest {
    private record Point(int x, long y) {}

    interface Named {
        Object name(String prefix);
    }

    interface Titled {
        String name(String prefix);
    }

    interface Both extends Named, Titled {}

    private final Parameter x = Nodes.parameter("x", int.class);

    @Test
    void branchesMayStandAmongTheArgumentsOfAConstructor() throws Exception {
        Node choice = Nodes.conditional(equal(x, constant(1)), constant(10L), fail("other", int.class));
        Node point = Nodes.newObject(Point.class.getDeclaredConstructor(int.class, long.class), List.of(x, choice));
        assertThat(function(x, point).apply(1)).isEqualTo(new Point(1, 10));
        assertThatThrownBy(() -> function(x, point).apply(2)).hasMessage("other");
    }

    @Test
    void aThrowStandsForAnyType() {
        Node thrown = fail("thrown", void.class);
        Method length = Types.method(String.class, "length");
        for (Node tree : List.of(
                thrown,
                Nodes.and(constant(true), thrown),
                Nodes.call(thrown, length),
                Nodes.array(double[].class, List.of(thrown)),
                Nodes.let(x, thrown, x),
                add(constant(1L), fail("thrown", long.class)),
                Nodes.throwing(thrown, String.class))) {
            assertThatThrownBy(() -> evaluate(tree)).hasMessage("thrown");
        }
    }

    @Test
    void nullStandsForAnyReference() {
        Node nothing = constant(null, Object.class);
        assertThat(evaluate(Nodes.conditional(value(true), nothing, constant("a"))))
                .isNull();
        assertThatThrownBy(() -> evaluate(Nodes.call(nothing, Types.method(String.class, "length"))))
                .isInstanceOf(NullPointerException.class);
    }

    @Test
    void runsShortCircuit() {
        Node thrown = fail("evaluated", boolean.class);
        assertThat(evaluate(Nodes.and(value(false), thrown))).isEqualTo(false);
        assertThat(evaluate(Nodes.not(Nodes.or(value(true), thrown)))).isEqualTo(false);
    }

    @Test
    void concatenationPrintsEachTypeAsJavaDoes() {
        char[] characters = {'a'};
        Object asObject = characters;
        List<Node> parts = List.of(
                value((byte) -1),
                value('c'),
                value(1.5f),
                value(2L),
                value(true),
                constant(null, String.class),
                value(characters));
        assertThat(evaluate(Nodes.concat(parts))).isEqualTo("-1c1.52truenull" + asObject);
    }

    @Test
    void literalsKeepTheirTypesAndIdentity() {
        for (Object literal :
                List.of((byte) -3, (short) 300, '\uffff', 70_000, 1L, -0.0f, Double.NaN, true, "a", int.class)) {
            assertThat(evaluate(constant(literal))).isEqualTo(literal);
            assertThat(evaluate(constant(literal, Object.class))).isEqualTo(literal);
        }
        assertThat(evaluate(constant(RoundingMode.UP))).isSameAs(RoundingMode.UP);
    }

    @Test
    void arraysAreMadeReadAndCloned() {
        Node grid = Nodes.sizedArray(byte[][][].class, List.of(constant(2), constant(3)));
        assertThat(evaluate(grid)).isEqualTo(new byte[2][3][]);
        assertThat(evaluate(Nodes.unary(Unary.Operator.LENGTH, Nodes.index(grid, constant(1)))))
                .isEqualTo(3);
        int[] numbers = {1, 2};
        assertThat(evaluate(Nodes.call(value(numbers), Build.method(Object.class, "clone"))))
                .isEqualTo(numbers)
                .isNotSameAs(numbers);
        assertThatThrownBy(() -> evaluate(Nodes.index(value(numbers), constant(2))))
                .isInstanceOf(ArrayIndexOutOfBoundsException.class);
    }

    @Test
    void anInnerVariableHidesAnOuterOnlyInItsScope() {
        Node inner = Nodes.let(x, add(x, constant(10)), x);
        assertThat(function(x, add(inner, x)).apply(1)).isEqualTo(12);
    }

    @Test
    void theInterfaceMethodCastsItsArguments() {
        Parameter point = Nodes.parameter("point", Point.class);
        var y = function(point, call(point, "y"));
        assertThat(y.apply(new Point(1, 2))).isEqualTo(2L);
        assertThatThrownBy(() -> y.apply("text")).isInstanceOf(ClassCastException.class);
    }

    @Test
    void primitiveAndVoidInterfacesAreImplemented() {
        Parameter a = Nodes.parameter("a", long.class);
        Parameter b = Nodes.parameter("b", long.class);
        LongBinaryOperator sum = Build.compile(LongBinaryOperator.class, add(a, b), a, b);
        assertThat(sum.applyAsLong(1L << 40, 1)).isEqualTo((1L << 40) + 1);
        AtomicLong counter = new AtomicLong();
        Build.<Runnable>compile(Runnable.class, call(value(counter), "incrementAndGet"))
                .run();
        assertThat(counter).hasValue(1);
    }

    @Test
    void aPackagePrivateInterfaceGetsEveryErasureOfItsMethod() {
        Parameter prefix = Nodes.parameter("prefix", String.class);
        Both both = Build.compile(Both.class, Nodes.concat(List.of(prefix, constant("!"))), prefix);
        Named named = both;
        Titled titled = both;
        assertThat(List.of(named.name("a"), titled.name("b"))).containsExactly("a!", "b!");
    }

    @Test
    void aSlotMayBeReadAsSeveralTypes() {
        Node body = Nodes.concat(List.of(
                add(new Slot(0, int.class), new Slot(0, int.class)),
                new Slot(0, Integer.class),
                new Slot(0, Number.class)));
        Shape shape = Shape.intern(Nodes.lambda(Supplier.class, List.of(), body), 1);
        Supplier<?> function = (Supplier<?>) Functions.instantiate(new Closure(shape, new Object[] {4}));
        assertThat(function.get()).isEqualTo("844");
    }

    @Test
    void treesThatDifferInValuesAndNamesShareAClass() {
        Parameter y = Nodes.parameter("y", int.class);
        var first = function(x, add(x, value(1)));
        var second = function(y, add(y, value(2)));
        assertThat(first).hasSameClassAs(second).hasToString("x -> x + 1");
        assertThat(second).hasToString("y -> y + 2");
        assertThat(List.of(first.apply(1), second.apply(1))).containsExactly(2, 3);
    }

    @Test
    void aNestedLambdaIsAClosureOverSlotsAndVariables() {
        Parameter y = Nodes.parameter("y", int.class);
        Node inner = Nodes.lambda(Function.class, List.of(y), add(add(x, y), value(100)));
        Object adder = function(x, Nodes.conditional(value(true), inner, constant(null, Object.class)))
                .apply(5);
        Lambda expected = Nodes.lambda(Function.class, List.of(y), add(add(value(5), y), value(100)));
        assertThat(((Closed) adder).closure().tree()).isEqualTo(expected);
        Expr<Function<Integer, Integer>> again = Expr.ofClosure(((Closed) adder).closure());
        assertThat(again.compile().apply(1)).isEqualTo(106);
    }

    @Test
    void aLambdaWithNoInterfaceIsRefused() {
        assertThatThrownBy(() -> Build.compile(Object.class, x, x))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("functional interface");
    }
}
