package dev.exprtree.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A string made of the text of each child, as {@code +} makes it. */
public final class Concat extends Node {
    Concat(List<? extends Node> parts) {
        super(String.class, parts);
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return Nodes.concat(replacements);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitConcat(this);
    }
}
