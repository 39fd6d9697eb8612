package dev.exprtree.seq;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way through a graph: where it ends, what it costs, and its nodes from start to end. */
public record Route<N extends @Nullable Object>(N end, double cost, List<N> nodes) {}
