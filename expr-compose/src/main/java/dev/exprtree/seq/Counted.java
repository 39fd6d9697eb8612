package dev.exprtree.seq;

import org.jspecify.annotations.Nullable;

/** A key and the number of elements that have it. */
public record Counted<K extends @Nullable Object>(K key, long count) {}
