package dev.exprtree.seq;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A key and the elements that have it, in source order. */
public record Grouped<K extends @Nullable Object, T extends @Nullable Object>(K key, List<T> elements) {}
