package dev.exprtree.seq;

import org.jspecify.annotations.Nullable;

/** An element and its position, counted from 0. */
public record Indexed<T extends @Nullable Object>(long index, T value) {}
