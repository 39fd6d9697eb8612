package dev.exprtree.rewrite;

import dev.exprtree.tree.Captured;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.List;

/**
 * Applies a lambda to arguments with no call left: {@code (c -> c.name())(o.customer())} becomes
 * {@code o.customer().name()}. An argument stays in a local variable unless moving it keeps Java's meaning, which is
 * that it is evaluated exactly once, before the body.
 */
public final class Application {
    private Application() {}

    public static Node apply(Lambda lambda, List<? extends Node> arguments) {
        List<Parameter> variables = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        List<Node> replacements = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            Parameter parameter = lambda.parameters().get(i);
            Node argument = Nodes.coerce(arguments.get(i), parameter.type());
            if (isInert(argument)) {
                replacements.add(argument);
            } else {
                Parameter variable = Nodes.parameter(parameter.name(), argument.type());
                variables.add(variable);
                values.add(argument);
                replacements.add(variable);
            }
        }
        Node body = ParameterReplacer.replace(lambda.body(), lambda.parameters(), replacements);
        int kept = variables.size();
        while (kept > 0 && isReadOnceAndFirst(variables.get(kept - 1), body)) {
            kept--;
            body = ParameterReplacer.replace(body, List.of(variables.get(kept)), List.of(values.get(kept)));
        }
        return Nodes.let(variables.subList(0, kept), values.subList(0, kept), body);
    }

    /** Whether evaluating the node has no effect, cannot fail and costs nothing. */
    public static boolean isInert(Node node) {
        if (node instanceof Convert convert) {
            Class<?> from = convert.operand().type();
            return (from.isPrimitive() || convert.type().isAssignableFrom(from)) && isInert(convert.operand());
        }
        return node instanceof Parameter
                || node instanceof Constant
                || node instanceof Captured
                || (node instanceof Extension && node.children().isEmpty());
    }

    /** Whether the body reads the variable once, on every path, and before anything else that could have an effect. */
    public static boolean isReadOnceAndFirst(Parameter variable, Node body) {
        return isReadFirst(variable, body) && Parameters.countUses(body, variable) == 1;
    }

    /** Whether the node reads the variable on every path, before anything else that could have an effect. */
    public static boolean isReadFirst(Parameter variable, Node node) {
        if (node == variable) {
            return true;
        }
        if (node instanceof Lambda) {
            return false;
        }
        boolean branches = node instanceof Logical || node instanceof Conditional;
        for (Node child : node.children()) {
            if (isReadFirst(variable, child)) {
                return true;
            }
            if (branches || !isInert(child)) {
                return false;
            }
        }
        return false;
    }
}
