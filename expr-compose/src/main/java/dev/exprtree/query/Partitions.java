package dev.exprtree.query;

import dev.exprtree.backend.Backend;
import dev.exprtree.relation.Operator;
import dev.exprtree.shape.Closure;

/**
 * A query's rows, split by a key. Each operator works within a partition and returns the rows of all, in the query's
 * order unless the operator sorts.
 *
 * @param <T> the row
 */
public final class Partitions<T> extends Windows<T> {
    Partitions(Backend<?> backend, Closure closure) {
        super(backend, closure);
    }

    /** Keeps the first rows of each partition, in the current order. */
    public Query<T> top(long count) {
        return query(Operator.TOP, Inputs.count(count, "count"));
    }
}
