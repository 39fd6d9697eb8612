package dev.exprtree.conformance.engine;

import dev.exprtree.query.Query;

/** A data set, loaded into one engine. */
public interface Store {
    /** Starts a query over the table that has the class's name. */
    <T> Query<T> from(Class<T> type);
}
