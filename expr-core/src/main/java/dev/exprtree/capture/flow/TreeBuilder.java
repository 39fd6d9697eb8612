package dev.exprtree.capture.flow;

import dev.exprtree.rewrite.Application;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Makes nodes from values. Each value is built in the type that its reader wants, which gives booleans back. */
final class TreeBuilder {
    private final Map<Variable, Node> bound = new HashMap<>();
    private final Nesting nesting;

    TreeBuilder(Nesting nesting) {
        this.nesting = nesting;
    }

    /** A value that is wanted as {@code void} keeps its own type. */
    Node build(PendingValue value, Class<?> wanted) {
        PendingValue actual = value;
        Class<?> type = wanted;
        while (actual instanceof Variable variable && variable.isInlined()) {
            type = type == void.class || (!type.isPrimitive() && type.isAssignableFrom(variable.type()))
                    ? variable.type()
                    : type;
            actual = variable.definition();
        }
        nesting.enter(1);
        Node node = create(actual, type);
        nesting.leave(1);
        return type == void.class ? node : Coercions.as(node, type);
    }

    private Node create(PendingValue value, Class<?> wanted) {
        if (value instanceof PendingValue.Leaf leaf) {
            return leaf.node();
        } else if (value instanceof Variable variable) {
            return Objects.requireNonNull(bound.get(variable));
        } else if (value instanceof PendingValue.Negation negation) {
            return ReadableConditions.not(build(negation.condition(), boolean.class));
        } else if (value instanceof PendingValue.Thrown thrown) {
            return Nodes.throwing(build(thrown.exception(), Throwable.class), wanted)
                    .at(thrown.location());
        } else if (value instanceof PendingValue.Sequence sequence) {
            return let(sequence, wanted);
        } else if (value instanceof PendingValue.Choice choice) {
            return conditional(choice.operands(), wanted == void.class ? int.class : wanted);
        }
        List<Node> operands = new ArrayList<>();
        for (PendingValue operand : value.operands()) {
            operands.add(build(
                    operand,
                    value instanceof Computation operation
                            ? operation.operandTypes().get(operands.size())
                            : boolean.class));
        }
        return value instanceof PendingValue.Junction junction
                ? Nodes.logical(junction.operator(), operands)
                : ((Computation) value).factory().apply(operands);
    }

    private Node conditional(List<PendingValue> operands, Class<?> type) {
        List<Node> tests = new ArrayList<>();
        List<Node> results = new ArrayList<>();
        for (int i = 0; i + 1 < operands.size(); i += 2) {
            tests.add(build(operands.get(i), boolean.class));
            results.add(build(operands.get(i + 1), type));
        }
        Node otherwise = build(operands.get(operands.size() - 1), type);
        if (type == boolean.class) {
            return ReadableConditions.choose(tests, results, otherwise);
        }
        // A function that returns a Boolean boxes it in each branch.
        if (type.isAssignableFrom(Boolean.class)
                && isBoxedCondition(otherwise)
                && results.stream().allMatch(TreeBuilder::isBoxedCondition)) {
            return Nodes.convert(
                    ReadableConditions.choose(
                            tests, results.stream().map(TreeBuilder::unboxed).toList(), unboxed(otherwise)),
                    Boolean.class);
        }
        return Nodes.conditional(type, tests, results, otherwise);
    }

    private static boolean isBoxedCondition(Node node) {
        return node instanceof Let let
                ? isBoxedCondition(let.body())
                : node instanceof Convert box && box.operand().type() == boolean.class;
    }

    private static Node unboxed(Node node) {
        return node instanceof Let let
                ? Nodes.let(let.variables(), let.values(), unboxed(let.body()))
                : ((Convert) node).operand();
    }

    private Node let(PendingValue.Sequence sequence, Class<?> wanted) {
        List<Parameter> variables = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        for (Variable statement : sequence.statements()) {
            Node value = build(statement.definition(), statement.type());
            if (Application.isInert(value)
                    && (statement.uses() == 0 || value.children().isEmpty())) {
                bound.put(statement, value);
            } else {
                Parameter variable = Nodes.parameter(nameOf(statement), value.type());
                bound.put(statement, variable);
                variables.add(variable);
                values.add(value);
            }
        }
        Node result = build(sequence.result(), wanted);
        if (result instanceof Let inner) {
            variables.addAll(inner.variables());
            values.addAll(inner.values());
            result = inner.body();
        }
        int last = values.size() - 1;
        if (wanted == void.class
                && result instanceof Constant
                && last >= 0
                && values.get(last).type() == void.class) {
            return Nodes.let(variables.subList(0, last), values.subList(0, last), values.get(last));
        }
        return Nodes.let(variables, values, result);
    }

    private static String nameOf(Variable variable) {
        String declared = variable.name();
        return declared != null ? declared : variable.uses() == 0 ? "ignored" : Coercions.initialOf(variable.type());
    }
}
