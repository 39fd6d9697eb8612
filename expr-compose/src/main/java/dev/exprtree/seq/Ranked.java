package dev.exprtree.seq;

import org.jspecify.annotations.Nullable;

/** An element and its rank, counted from 1. */
public record Ranked<T extends @Nullable Object>(long rank, T value) {}
