package dev.exprtree.seq;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The elements that match a condition, and the rest. */
public record Partition<T extends @Nullable Object>(List<T> matching, List<T> rest) {}
