package dev.exprtree.relation;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;

/** Null. In a prepared tree it may have a primitive type. */
public final class Null extends Extension implements PreparedNode {

    public Null(Class<?> type) {
        super(type, List.of());
    }

    @Override
    protected boolean fitsAnyReference() {
        return !type().isPrimitive();
    }

    @Override
    protected Node with(List<Node> children) {
        return this;
    }

    @Override
    protected String label() {
        return "null";
    }
}
