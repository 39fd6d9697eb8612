package dev.exprtree.tree;

import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A read of a field: {@code target.field}. */
public final class FieldRead extends Node {
    private final Field field;

    FieldRead(@Nullable Node target, Field field) {
        super(field.getType(), target == null ? List.of() : List.of(target));
        this.field = field;
    }

    /** Returns the object read from, or null for a static field. */
    public @Nullable Node target() {
        return children().isEmpty() ? null : children().get(0);
    }

    /** Returns the field. */
    public Field field() {
        return field;
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return Nodes.field(replacements.get(0), field);
    }

    @Override
    Object attribute() {
        return field;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitFieldRead(this);
    }
}
