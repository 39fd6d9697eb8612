package dev.exprtree.seq;

import dev.exprtree.ExprException;
import org.jspecify.annotations.Nullable;

/** A step to a node of a graph, at a finite cost that is not negative. */
public record Edge<N extends @Nullable Object>(N target, double cost) {
    /** Refuses a cost with which a search could not find the cheapest route. */
    public Edge {
        if (cost < 0 || !Double.isFinite(cost)) {
            throw new ExprException(
                    "The edge to " + target + " costs " + cost + ". A cost must be finite and at least 0.");
        }
    }
}
