package dev.exprtree.tree;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value from outside the tree, such as a local variable that a lambda reads. */
public final class Captured extends Node {
    private final @Nullable Object value;

    Captured(@Nullable Object value, Class<?> type) {
        super(type, List.of());
        this.value = value;
    }

    /** Returns the value, boxed. */
    public @Nullable Object value() {
        return value;
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return this;
    }

    @Override
    @Nullable
    Object attribute() {
        return value;
    }

    @Override
    int attributeHash() {
        // Any other object may be mutable, and a node's hash is cached.
        return Constant.isLiteral(value) ? Objects.hashCode(value) : 0;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitCaptured(this);
    }
}
