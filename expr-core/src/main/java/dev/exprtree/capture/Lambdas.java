package dev.exprtree.capture;

import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Lambda;
import org.jspecify.annotations.Nullable;

/** Captures lambdas. */
public final class Lambdas {
    private Lambdas() {}

    /**
     * The tree of a serializable lambda, a method reference or a compiled function. The template is a {@link Lambda} of
     * the JDK interface that the function's own extends: {@code Predicate} for a {@code Pred}.
     */
    public static Closure capture(Object function) {
        throw new UnsupportedOperationException();
    }

    /** As {@link #capture}, but null for a function that has no tree. */
    public static @Nullable Closure tryCapture(Object function) {
        throw new UnsupportedOperationException();
    }
}
