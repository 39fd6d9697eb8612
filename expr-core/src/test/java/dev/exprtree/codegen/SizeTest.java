package dev.exprtree.codegen;

import static dev.exprtree.codegen.Build.add;
import static dev.exprtree.codegen.Build.equal;
import static dev.exprtree.codegen.Build.function;
import static dev.exprtree.codegen.Build.nodes;
import static dev.exprtree.codegen.Build.value;
import static dev.exprtree.tree.Nodes.constant;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SizeTest {
    private final Parameter x = Nodes.parameter("x", int.class);

    @ParameterizedTest
    @ValueSource(ints = {33, 67, 300, 100_000})
    void aRunOfAnyLengthReadsEverySlot(int terms) {
        var any = function(x, Nodes.logical(Logical.Operator.OR, nodes(terms, i -> equal(x, value(3 * i)))));
        for (int probe : new int[] {0, 1, 3 * (terms / 2), 3 * terms - 4, 3 * terms - 3, 3 * terms}) {
            assertThat(any.apply(probe)).isEqualTo(probe % 3 == 0 && probe < 3 * terms);
        }
    }

    @Test
    void distinctConstantsOverflowNoConstantPool() {
        Parameter text = Nodes.parameter("text", String.class);
        Method equals = Types.method(String.class, "equals", Object.class);
        List<Node> terms = nodes(100_000, i -> Nodes.not(Nodes.call(constant("v" + i), equals, text)));
        var none = function(text, Nodes.logical(Logical.Operator.AND, terms));
        assertThat(Stream.of("v0", "v54321", "v99999", "v100000").map(none)).containsExactly(false, false, false, true);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 60, 700, 30_000})
    void aLongConditionalTakesTheFirstTestThatHolds(int cases) {
        List<Node> tests = nodes(cases, i -> Nodes.binary(Binary.Operator.LESS_OR_EQUAL, x, constant(i)));
        List<Node> results = nodes(cases, i -> add(x, constant(i)));
        var doubled = function(x, Nodes.conditional(tests, results, constant(-1)));
        for (int probe = 0; probe <= cases; probe += cases < 1000 ? 1 : 1000) {
            assertThat(doubled.apply(probe)).isEqualTo(probe < cases ? 2 * probe : -1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 300, 30_000})
    void longArraysAndConcatenationsKeepTheirOrder(int length) {
        List<Node> parts = nodes(length, i -> add(x, constant(i)));
        assertThat(function(x, Nodes.array(int[].class, parts)).apply(7))
                .isEqualTo(IntStream.range(7, 7 + length).toArray());
        assertThat(function(x, Nodes.concat(parts)).apply(7))
                .isEqualTo(IntStream.range(7, 7 + length)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining()));
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 100, 30_000})
    void eachOfManyVariablesReadsTheOneBefore(int count) {
        List<Parameter> variables = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        Parameter last = x;
        for (int i = 0; i < count; i++) {
            values.add(add(last, constant(2)));
            last = Nodes.parameter("v", int.class);
            variables.add(last);
        }
        assertThat(function(x, Nodes.let(variables, values, last)).apply(1)).isEqualTo(1 + 2 * count);
    }

    @Test
    void manyStatementsRunInOrder() throws Exception {
        Parameter list = Nodes.parameter("list", ArrayList.class);
        Method append = Types.method(ArrayList.class, "add", Object.class);
        List<Parameter> variables = new ArrayList<>(List.of(list));
        List<Node> values = new ArrayList<>(List.of(Nodes.newObject(ArrayList.class.getConstructor(), List.of())));
        for (int i = 0; i < 5_000; i++) {
            variables.add(Nodes.parameter("ignored", boolean.class));
            values.add(Nodes.call(list, append, Nodes.convert(add(x, constant(i)), Object.class)));
        }
        assertThat(function(x, Nodes.let(variables, values, list)).apply(0))
                .isEqualTo(IntStream.range(0, 5_000).boxed().toList());
    }

    @Test
    void aTreeAtTheDepthLimitCompiles() {
        Node sum = x;
        Node condition = equal(x, constant(0));
        for (int depth = 3; depth <= Node.MAX_DEPTH; depth++) {
            sum = add(constant(1), sum);
            if (depth > 3) {
                condition =
                        depth % 2 == 0 ? Nodes.or(constant(false), condition) : Nodes.and(constant(true), condition);
            }
        }
        assertThat(function(x, sum).apply(2)).isEqualTo(Node.MAX_DEPTH);
        assertThat(Stream.of(0, 1).map(function(x, condition))).containsExactly(true, false);
    }

    @Test
    void moreVariablesThanAMethodTakesStayInScope() {
        List<Parameter> variables = Stream.generate(() -> Nodes.parameter("v", long.class))
                .limit(400)
                .toList();
        Node body = Nodes.array(long[].class, variables);
        for (int i = variables.size() - 1; i >= 0; i--) {
            body = Nodes.let(variables.get(i), constant((long) i), body);
        }
        assertThat(Build.evaluate(body))
                .isEqualTo(IntStream.range(0, 400).asLongStream().toArray());
    }

    @Test
    void lambdasNestToTheDepthLimit() {
        Node nested = x;
        for (int depth = 3; depth <= Node.MAX_DEPTH; depth++) {
            nested = Nodes.lambda(Supplier.class, List.of(), nested);
        }
        Object result = function(x, nested).apply(5);
        while (result instanceof Supplier<?> supplier) {
            result = supplier.get();
        }
        assertThat(result).isEqualTo(5);
    }

    @Test
    void aLiteralMayBeLongerThanAClassFileAllows() {
        String text = "é€".repeat(40_000);
        assertThat(Build.evaluate(constant(text))).isEqualTo(text);
    }
}
