package dev.exprtree.paging;

import org.jspecify.annotations.Nullable;

/** So many rows from a place; from the first row if there is none. */
public record PageRequest(@Nullable PageCursor cursor, long count) {}
