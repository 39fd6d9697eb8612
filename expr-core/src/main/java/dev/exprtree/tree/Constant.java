package dev.exprtree.tree;

import dev.exprtree.types.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A literal: null, a primitive, a string, an enum constant or a class. */
public final class Constant extends Node {
    private final @Nullable Object value;

    Constant(@Nullable Object value, Class<?> type) {
        super(type, List.of());
        this.value = value;
    }

    static boolean isLiteral(@Nullable Object value) {
        return value == null
                || value instanceof String
                || value instanceof Enum<?>
                || value instanceof Class<?>
                || Types.isBox(value.getClass());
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
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitConstant(this);
    }
}
