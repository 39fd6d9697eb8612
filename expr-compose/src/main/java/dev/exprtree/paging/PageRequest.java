package dev.exprtree.paging;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One statement of paging: it reads or counts the rows between two bounds, either of which may be absent. */
record PageRequest(
        Reading reading, @Nullable Bound from, @Nullable Bound to, long skip, long count) {
    enum Reading {
        FORWARDS,
        /** From the upper bound down. Rows that tie on every key come in no promised order. */
        BACKWARDS,
        COUNT
    }

    /** The values of the first keys, and whether the rows that have them are within the range. */
    record Bound(List<@Nullable Object> keys, boolean inclusive) {}

    /** A cursor can be read only once planning has found the keys. */
    interface ForLayout {
        PageRequest request(KeyLayout layout);
    }
}
