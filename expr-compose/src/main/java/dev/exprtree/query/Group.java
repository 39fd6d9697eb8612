package dev.exprtree.query;

/**
 * The rows of one group, inside a lambda of {@link Grouping}. Only its aggregates can be used; no instance exists.
 *
 * @param <T> the row
 */
public non-sealed interface Group<T> extends Aggregates<T> {}
