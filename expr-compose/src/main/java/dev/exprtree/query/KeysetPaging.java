package dev.exprtree.query;

import org.jspecify.annotations.Nullable;

/** Reads a page after a cursor. */
final class KeysetPaging {
    private KeysetPaging() {}

    static <T> CursorPage<T> page(Query<T> query, @Nullable String cursor, int size) {
        throw new UnsupportedOperationException();
    }
}
