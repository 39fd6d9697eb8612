package dev.exprtree.sql.plan;

import org.jspecify.annotations.Nullable;

/** One row of a class on a cycle, on its way to being an object. */
final class Vertex {
    final CyclicType type;

    /** The cell of an edge comes to hold a vertex, null, or {@link DeferredElements}. */
    final @Nullable Object[] cells;

    @Nullable
    Object object;

    /** Whether it waits for the objects that its constructor takes. */
    boolean isWaiting;

    Vertex(CyclicType type, @Nullable Object[] cells) {
        this.type = type;
        this.cells = cells;
    }
}
