package dev.exprtree.prepare;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;

/** A lambda that is not prepared yet, because its use decides what its parameters are. */
final class Deferred extends Extension {
    final Lambda lambda;
    final Environment environment;

    Deferred(Lambda lambda, Environment environment) {
        super(lambda.type(), List.of());
        this.lambda = lambda;
        this.environment = environment;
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
