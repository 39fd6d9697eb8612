package dev.exprtree.rewrite;

import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Rewriter;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces parameters by trees. Every parameter declared on the way is renewed, so that a replacement's own free
 * parameters can never be captured, even when a lambda is inlined into itself.
 */
public final class ParameterReplacer extends Rewriter {
    private final Map<Parameter, Node> replacements = new IdentityHashMap<>(4);

    private ParameterReplacer() {}

    /** Puts each value wherever its parameter stands. A value used twice is then evaluated twice. */
    public static Node replace(Node tree, List<Parameter> parameters, List<? extends Node> values) {
        ParameterReplacer replacer = new ParameterReplacer();
        for (int i = 0; i < parameters.size(); i++) {
            replacer.replacements.put(
                    parameters.get(i),
                    Nodes.coerce(values.get(i), parameters.get(i).type()));
        }
        return replacer.rewrite(tree);
    }

    /** The lambda's body with the arguments in place of its parameters; see {@link #replace}. */
    public static Node bodyWith(Lambda lambda, Node... arguments) {
        return replace(lambda.body(), lambda.parameters(), List.of(arguments));
    }

    @Override
    public Node visitParameter(Parameter node) {
        return replacements.getOrDefault(node, node);
    }

    @Override
    public Node visitLambda(Lambda node) {
        List<Runnable> undo = new ArrayList<>();
        List<Parameter> renewed =
                node.parameters().stream().map(old -> renew(old, undo)).toList();
        Node body = rewrite(node.body());
        undo.forEach(Runnable::run);
        return Nodes.lambda(node.type(), renewed, body).at(node.location());
    }

    @Override
    public Node visitLet(Let node) {
        List<Runnable> undo = new ArrayList<>();
        List<Parameter> renewed = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        for (int i = 0; i < node.variables().size(); i++) {
            values.add(rewrite(node.children().get(i)));
            renewed.add(renew(node.variables().get(i), undo));
        }
        Node body = rewrite(node.body());
        undo.forEach(Runnable::run);
        return Nodes.let(renewed, values, body).at(node.location());
    }

    private Parameter renew(Parameter old, List<Runnable> undo) {
        Parameter renewed = Nodes.parameter(old.name(), old.type());
        Node shadowed = replacements.put(old, renewed);
        undo.add(() -> replacements.compute(old, (key, current) -> shadowed));
        return renewed;
    }
}
