package dev.exprtree.codegen;

import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Shape;
import org.jspecify.annotations.Nullable;

/** The superclass of every generated function. */
public abstract class Compiled implements Closed {
    protected final @Nullable Object[] values;
    private final Shape shape;

    protected Compiled(Shape shape, @Nullable Object[] values) {
        this.shape = shape;
        this.values = values;
    }

    /** Another instance of this class. */
    public abstract Compiled withValues(Shape shape, @Nullable Object[] values);

    @Override
    public final Closure closure() {
        return new Closure(shape, values);
    }

    @Override
    public final String toString() {
        return closure().tree().toString();
    }
}
