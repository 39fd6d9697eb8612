package dev.exprtree.prepare;

import dev.exprtree.relation.Construct;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.New;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Keeps an object that a row changes from being shared by all rows. {@code Dto.builder()} does not depend on the row,
 * but in {@code Dto.builder().name(o.name())} each row needs its own.
 */
final class Mutations {
    private final Preparer preparer;
    private final Set<Parameter> changing = Parameters.newSet();

    Mutations(Preparer preparer) {
        this.preparer = preparer;
    }

    /** The operands of a call that runs for each row, with those that it may change made for each row too. */
    List<Node> operandsOf(Call call) {
        return call.children().stream()
                .map(operand -> isShared(operand) && mayChange(call, operand) ? perRow(operand) : operand)
                .toList();
    }

    /** The value for a variable of this code. */
    Node valueOf(Parameter variable, Node value, Node code) {
        return (isShared(value) && changes(code, variable)) ? perRow(value) : value;
    }

    /** Notes a variable of the prepared tree if its object may change. It stands for a written one of this code. */
    void declare(Parameter variable, Node value, Parameter written, Node code) {
        boolean isMadeHere = value instanceof New || value instanceof NewArray || value instanceof Construct;
        if (preparer.planner.runsJava() && isChangeable(variable.type()) && (isMadeHere || changes(code, written))) {
            changing.add(variable);
        }
    }

    /** Whether a value is computed from an object that may change, so that it must be computed where it is written. */
    boolean isFleeting(Node value) {
        return !changing.isEmpty()
                && !(value instanceof Parameter)
                && Trees.contains(value, part -> part instanceof Parameter variable && changing.contains(variable));
    }

    /** Whether this is a changeable object that the lambda makes or fetches, and that is not yet tied to a row. */
    private boolean isShared(Node node) {
        // Only Java can change an object; any other back end inlines the call or refuses it.
        return preparer.planner.runsJava()
                && isChangeable(node.type())
                && (node instanceof Convert cast
                        ? isShared(cast.operand())
                        : (node instanceof Call || node instanceof New)
                                && (preparer.known.isKnown(node) || preparer.isOpen(node)));
    }

    private Node perRow(Node node) {
        return preparer.perRow(
                node,
                node instanceof Call call
                        ? operandsOf(call)
                        : node instanceof Convert cast ? List.of(perRow(cast.operand())) : node.children());
    }

    private static boolean isChangeable(Class<?> type) {
        boolean isFunction = type.isInterface() && type.isAnnotationPresent(FunctionalInterface.class);
        return !ValueEquality.isValue(type) && !type.isRecord() && !CallResolution.isAbsorbable(type) && !isFunction;
    }

    /** A call that gives nothing back, or the kind of object that it was given, is a setter or a builder's step. */
    private static boolean mayChange(Call call, Node operand) {
        return call.type() == void.class
                || (call.type() != Object.class && call.type().isAssignableFrom(operand.type()));
    }

    /** Whether the code hands the variable to such a call, or to one whose result it drops. */
    private static boolean changes(Node code, Parameter variable) {
        return Trees.contains(code, node -> {
            if (node instanceof Call call) {
                return mayChange(call, variable) && call.children().stream().anyMatch(part -> isSame(part, variable));
            }
            return node instanceof Let let
                    && IntStream.range(0, let.variables().size())
                            .anyMatch(i -> mentions(let.children().get(i), variable) && isStatement(let, i));
        });
    }

    private static boolean isSame(Node node, Parameter variable) {
        return node instanceof Convert cast ? isSame(cast.operand(), variable) : node == variable;
    }

    private static boolean isStatement(Let let, int position) {
        return !(let.children().get(position) instanceof Call call && CallResolution.isRequireNonNull(call.method()))
                && !mentions(let, let.variables().get(position));
    }

    private static boolean mentions(Node code, Parameter variable) {
        return Trees.contains(code, node -> node == variable);
    }
}
