package dev.exprtree.lower;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.IsNull;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lowers three-valued conditions. Where only one outcome matters, they become plain booleans with no boxing. */
final class ConditionLowering {
    private static final Node FALSE = Nodes.constant(false);
    private static final Method EQUAL_VALUES =
            Types.method(ValueEquality.class, "equalsCall", Object.class, Object.class);
    private static final Method EQUAL_OBJECTS = Types.method(Objects.class, "equals", Object.class, Object.class);

    /** Beyond this many tests or operands, the lowered form must not nest a level for each. */
    private static final int WIDEST_NESTED = 16;

    private final ValueLowering values;

    ConditionLowering(ValueLowering values) {
        this.values = values;
    }

    /** Whether the node is an and or an or of conditions, with or without a short-circuit. */
    static Logical.@Nullable Operator connective(Node node) {
        if (node instanceof Binary binary && binary.type() == boolean.class) {
            return switch (binary.operator()) {
                case AND -> Logical.Operator.AND;
                case OR -> Logical.Operator.OR;
                default -> null;
            };
        }
        return node instanceof Logical logical ? logical.operator() : null;
    }

    /** Whether the condition has the wanted outcome, and not the other or null. */
    Node is(boolean wanted, Node condition) {
        Logical.Operator connective = connective(condition);
        if (connective != null) {
            List<Node> operands = new ArrayList<>(condition.children().size());
            for (Node operand : condition.children()) {
                operands.add(is(wanted, operand));
            }
            boolean needsAll = (connective == Logical.Operator.AND) == wanted;
            return Nodes.logical(needsAll ? Logical.Operator.AND : Logical.Operator.OR, operands);
        } else if (condition instanceof Unary not && not.operator() == Unary.Operator.NOT) {
            return is(!wanted, not.operand());
        } else if (condition instanceof Let let) {
            return values.let(let, body -> is(wanted, body));
        } else if (condition instanceof Conditional conditional) {
            return choose(conditional, result -> is(wanted, result), FALSE);
        } else if (condition instanceof Null) {
            return FALSE;
        }
        NullChecks checks = new NullChecks();
        Node value = Nodes.convert(values.present(condition, checks), boolean.class);
        return checks.guard(wanted ? value : Nodes.not(value), FALSE);
    }

    /** The value of a condition that is not a strict operation. */
    Node value(Node node) {
        Logical.Operator connective = connective(node);
        if (connective != null) {
            return connect(
                    connective, node.children().stream().map(values::orNull).toList());
        } else if (node instanceof IsTrue test) {
            return is(true, test.operand());
        } else if (node instanceof IsNull test) {
            NullChecks checks = new NullChecks();
            values.present(test.operand(), checks);
            return Nodes.not(checks.guard(Nodes.constant(true), FALSE));
        } else if (node instanceof Equal equal) {
            Method method = ValueEquality.isPlain(equal.left().type()) ? EQUAL_OBJECTS : EQUAL_VALUES;
            return Nodes.call(null, method, values.boxed(equal.left()), values.boxed(equal.right()));
        } else if (node instanceof Binary identity) {
            Node same = Support.call("identical", values.boxed(identity.left()), values.boxed(identity.right()));
            return identity.operator() == Binary.Operator.EQUAL ? same : Nodes.not(same);
        }
        throw new IllegalArgumentException("Not a prepared scalar: " + node);
    }

    /** Three-valued and or or, evaluating each operand at most once. */
    private static Node connect(Logical.Operator connective, List<Node> operands) {
        if (operands.stream().allMatch(operand -> operand.type().isPrimitive())) {
            return Nodes.logical(connective, operands);
        }
        if (operands.size() > WIDEST_NESTED) {
            int half = operands.size() / 2;
            return connect(
                    connective,
                    List.of(
                            connect(connective, operands.subList(0, half)),
                            connect(connective, operands.subList(half, operands.size()))));
        }
        boolean isAnd = connective == Logical.Operator.AND;
        Node result = Nodes.convert(operands.get(0), Boolean.class);
        for (Node operand : operands.subList(1, operands.size())) {
            Parameter soFar = Nodes.parameter("soFar", Boolean.class);
            Node value = Nodes.convert(soFar, boolean.class);
            Node settled = Nodes.and(Nodes.not(Nodes.isNull(soFar)), isAnd ? Nodes.not(value) : value);
            Node next = Support.call(isAnd ? "and" : "or", soFar, Nodes.convert(operand, Boolean.class));
            result = Nodes.let(soFar, result, Nodes.conditional(settled, soFar, next));
        }
        return result;
    }

    /**
     * Lowers a conditional.
     *
     * @param ifNull the result when a test is null; null itself if not given
     */
    Node choose(Conditional conditional, UnaryOperator<Node> lowerResult, @Nullable Node ifNull) {
        List<NullChecks> checks = new ArrayList<>();
        List<Node> tests = new ArrayList<>();
        for (Node test : conditional.tests()) {
            checks.add(new NullChecks());
            tests.add(values.present(test, checks.get(tests.size())));
        }
        List<Node> lowered = Stream.concat(conditional.results().stream(), Stream.of(conditional.otherwise()))
                .map(lowerResult)
                .toList();
        boolean neverNull = checks.stream().allMatch(NullChecks::isEmpty)
                && lowered.stream().allMatch(NullChecks::isNeverNull);
        Class<?> type = ifNull != null
                ? ifNull.type()
                : neverNull ? ValueLowering.valueType(conditional) : Types.box(ValueLowering.valueType(conditional));
        List<Node> results =
                lowered.stream().map(result -> Nodes.convert(result, type)).toList();
        Node otherwise = results.get(tests.size());
        if (neverNull) {
            return Nodes.conditional(type, tests, results.subList(0, tests.size()), otherwise);
        }
        Node onNull = ifNull != null ? ifNull : Nodes.constant(null, type);
        if (tests.size() > WIDEST_NESTED
                && conditional.tests().stream().noneMatch(test -> Effects.has(test, Effect.WRITES))) {
            return flat(checks, tests, results, onNull);
        }
        for (int i = tests.size() - 1; i >= 0; i--) {
            otherwise = checks.get(i)
                    .guard(Nodes.conditional(type, List.of(tests.get(i)), List.of(results.get(i)), otherwise), onNull);
        }
        return otherwise;
    }

    /** Stays one level deep, at the price of running each test's null checks twice. */
    private static Node flat(List<NullChecks> checks, List<Node> tests, List<Node> results, Node onNull) {
        List<Node> allTests = new ArrayList<>();
        List<Node> allResults = new ArrayList<>();
        for (int i = 0; i < tests.size(); i++) {
            if (!checks.get(i).isEmpty()) {
                allTests.add(Nodes.not(checks.get(i).guard(Nodes.constant(true), FALSE)));
                allResults.add(onNull);
            }
            allTests.add(checks.get(i).guard(tests.get(i), FALSE));
            allResults.add(results.get(i));
        }
        return Nodes.conditional(onNull.type(), allTests, allResults, results.get(tests.size()));
    }
}
