package dev.exprtree.codegen;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.List;

/** A statement that sets a {@link Mutable} variable. */
public final class Update extends Extension {
    public Update(Parameter variable, Node value) {
        super(void.class, List.of(variable, Nodes.coerce(value, variable.type())));
    }

    Parameter variable() {
        return (Parameter) children().get(0);
    }

    Node value() {
        return children().get(1);
    }

    @Override
    protected Node with(List<Node> children) {
        return new Update((Parameter) children.get(0), children.get(1));
    }
}
