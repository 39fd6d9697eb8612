package dev.exprtree.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A lambda's parameter or a local variable. It is matched by identity, never by name. */
public final class Parameter extends Node {
    private final String name;

    Parameter(String name, Class<?> type) {
        super(type, List.of());
        this.name = name;
    }

    /** Returns the name to print. */
    public String name() {
        return name;
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return this;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitParameter(this);
    }
}
