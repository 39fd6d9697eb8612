package dev.exprtree.seq;

import org.jspecify.annotations.Nullable;

/** Three values. */
public record Triple<A extends @Nullable Object, B extends @Nullable Object, C extends @Nullable Object>(
        A first, B second, C third) {}
