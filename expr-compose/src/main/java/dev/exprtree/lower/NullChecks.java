package dev.exprtree.lower;

import dev.exprtree.rewrite.Application;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Captured;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.New;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Throw;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The values that must not be null for an expression to be evaluated, in order. */
final class NullChecks {
    private final List<Parameter> variables = new ArrayList<>();
    private final List<Node> values = new ArrayList<>();
    private final Set<Parameter> unchecked = Parameters.newSet();

    /** Adds a check, unless the plain Java cannot be null. Returns what stands for the value after the check. */
    Node require(Node value) {
        if (isNeverNull(value) || values.stream().anyMatch(checked -> checked == value && value instanceof Parameter)) {
            return value;
        }
        Parameter variable = value instanceof Parameter parameter ? parameter : Nodes.parameter("value", value.type());
        variables.add(variable);
        values.add(value);
        return variable;
    }

    /** Evaluates the plain Java here, before any later check. Returns what stands for its value. */
    Node evaluate(Node value) {
        if (Application.isInert(value) || value instanceof Lambda) {
            return value;
        }
        Parameter variable = Nodes.parameter("value", value.type());
        variables.add(variable);
        values.add(value);
        unchecked.add(variable);
        return variable;
    }

    static boolean isNeverNull(Node java) {
        if (java.type().isPrimitive()) {
            return true;
        } else if (java instanceof Convert convert) {
            return isNeverNull(convert.operand());
        } else if (java instanceof Constant constant) {
            return constant.value() != null;
        } else if (java instanceof Captured captured) {
            return captured.value() != null;
        }
        return java instanceof Slot
                || java instanceof New
                || java instanceof NewArray
                || java instanceof Concat
                || java instanceof Lambda
                || java instanceof Throw;
    }

    boolean isEmpty() {
        return variables.isEmpty();
    }

    /** The result if every check passes, else {@code ifNull}. */
    Node guard(Node result, Node ifNull) {
        boolean isTest = ifNull instanceof Constant constant
                && ifNull.type() == boolean.class
                && Objects.equals(constant.value(), false);
        Node guarded = result;
        for (int i = variables.size() - 1; i >= 0; i--) {
            Parameter variable = variables.get(i);
            guarded = unchecked.contains(variable)
                    ? guarded
                    : isTest
                            ? Nodes.and(
                                    Nodes.binary(
                                            Binary.Operator.NOT_EQUAL, variable, Nodes.constant(null, Object.class)),
                                    guarded)
                            : Nodes.conditional(
                                    result.type(), List.of(Nodes.isNull(variable)), List.of(ifNull), guarded);
            if (values.get(i) != variable) {
                guarded = Nodes.let(variable, values.get(i), guarded);
            }
        }
        return guarded;
    }

    /** The result if every check passes, else null; boxed only if there is a check. */
    Node guardOrNull(Node result) {
        Class<?> type = Types.box(result.type());
        return isEmpty() ? result : guard(Nodes.convert(result, type), Nodes.constant(null, type));
    }
}
