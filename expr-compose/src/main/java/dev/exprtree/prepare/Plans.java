package dev.exprtree.prepare;

import dev.exprtree.backend.Planner;
import dev.exprtree.shape.Closure;

/** Finds the plan for a query. */
public final class Plans {
    private Plans() {}

    /** The cached plan that fits the closure's values, or a new one. The closure is a query's, or any other tree. */
    public static <P> Planned<P> resolve(Closure closure, Planner<P> planner) {
        throw new UnsupportedOperationException();
    }
}
