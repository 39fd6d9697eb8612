package dev.exprtree.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code throw}, standing where a value is expected. */
public final class Throw extends Node {
    Throw(Node exception, Class<?> type) {
        super(type, List.of(exception));
    }

    /** Returns what is thrown. */
    public Node exception() {
        return children().get(0);
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return Nodes.throwing(replacements.get(0), type());
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitThrow(this);
    }
}
