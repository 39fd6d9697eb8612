package dev.exprtree.seq;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A key and the elements of two sequences that have it. */
public record JoinedGroup<K extends @Nullable Object, L extends @Nullable Object, R extends @Nullable Object>(
        K key, List<L> left, List<R> right) {}
