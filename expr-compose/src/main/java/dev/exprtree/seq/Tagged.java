package dev.exprtree.seq;

import org.jspecify.annotations.Nullable;

/** An element, and whether it is the first and whether the last of its sequence. */
public record Tagged<T extends @Nullable Object>(T value, boolean first, boolean last) {}
