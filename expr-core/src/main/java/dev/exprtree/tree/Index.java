package dev.exprtree.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An element of an array: {@code array[index]}. */
public final class Index extends Node {
    Index(Node array, Node index) {
        super(array.type().getComponentType(), List.of(array, index));
    }

    /** Returns the array. */
    public Node array() {
        return children().get(0);
    }

    /** Returns the position. */
    public Node index() {
        return children().get(1);
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return Nodes.index(replacements.get(0), replacements.get(1));
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitIndex(this);
    }
}
