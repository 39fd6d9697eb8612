package dev.exprtree.codegen;

import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Lambda;

/** Makes functions from trees. */
public final class Functions {
    private Functions() {}

    /**
     * An instance of the functional interface of the closure's template, which is a {@link Lambda}. It is also
     * {@link Closed}. Equal templates share one class.
     */
    public static Object instantiate(Closure closure) {
        throw new UnsupportedOperationException();
    }
}
