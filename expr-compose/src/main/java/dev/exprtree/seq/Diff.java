package dev.exprtree.seq;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The elements that only one of two sequences has, and the pairs that both have. */
public record Diff<L extends @Nullable Object, R extends @Nullable Object>(
        List<L> onlyLeft, List<R> onlyRight, List<Pair<L, R>> both) {}
