package dev.exprtree.prepare.evaluate;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.PreparedNode;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.util.List;
import java.util.Set;

/** A lambda that is not prepared yet, because its use decides what its parameters are. */
public final class Deferred extends Extension implements PreparedNode {
    public final Lambda lambda;
    final Environment environment;

    Deferred(Lambda lambda, Environment environment) {
        super(lambda.type(), List.of());
        this.lambda = lambda;
        this.environment = environment;
    }

    /** What the lambda's free parameters stand for. */
    List<Node> capturedValues() {
        return Parameters.freeIn(lambda).stream().map(environment::lookUp).toList();
    }

    /** The lambda as plain Java, given that all it captures is evaluated. */
    Node asWritten() {
        List<Node> values = capturedValues().stream()
                .map(value -> value instanceof Deferred nested
                        ? nested.asWritten()
                        : value instanceof Null ? Nodes.constant(null, value.type()) : value)
                .toList();
        return ParameterReplacer.replace(lambda, Parameters.freeIn(lambda), values);
    }

    @Override
    public Set<Effect> effects() {
        return Effects.of(lambda);
    }

    @Override
    public String inJava(List<String> operands) {
        return Refusals.textOf(lambda);
    }

    @Override
    protected Node with(List<Node> children) {
        return this;
    }

    @Override
    protected Object detail() {
        return environment;
    }

    @Override
    protected String label() {
        return lambda.toString();
    }
}
