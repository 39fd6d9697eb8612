package dev.exprtree.codegen;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.List;

/** A variable that the body may {@link Update}, though not from inside a lambda. */
public final class Mutable extends Extension {
    public Mutable(Parameter variable, Node initial, Node body) {
        this(Nodes.let(variable, initial, body));
    }

    private Mutable(Node declaration) {
        super(declaration.type(), List.of(declaration));
    }

    Let declaration() {
        return (Let) children().get(0);
    }

    @Override
    protected Node with(List<Node> children) {
        return new Mutable(children.get(0));
    }
}
