package dev.exprtree.sql.dialect;

/** What only some engines do. */
public enum Feature {
    /** A correlated subquery's LIMIT may ignore its ORDER BY, so its first row is found by number. */
    UNORDERED_CORRELATED_LIMITS,
    /** A condition pushed through a grouping into a derived table can lose its column. A LIMIT keeps it outside. */
    MISPLACES_PUSHED_CONDITIONS,
    /** A derived table in a subquery may read the rows of the query around that. */
    CORRELATED_DERIVED_TABLES,
    /** A derived table may read the tables before it in the same FROM clause. */
    LATERAL,
    /** A subquery sees one level out, ORDER BY takes none, and an aggregate's argument takes no outer column. */
    RESTRICTED_SUBQUERIES,
    /** After HAVING, ORDER BY cannot read an aggregate that is not selected. */
    UNSORTABLE_HAVING,
    /** The optimiser drops a test that cannot change the result, even if it raises an error. */
    DROPS_FAILING_TESTS,
    /** Rows that break a foreign key are not to be expected, as they are where imports turn the checks off. */
    ENFORCED_FOREIGN_KEYS,
    /** Each row that an index finds for a bound list is looked for in that list again, from its start. */
    SEARCHES_LISTS_LINEARLY,
    /** Collations meet only if their names are spelled alike, and no index is kept in one. */
    COLLATIONS_CLASH,
    /** An index in any collation serves LIKE with a prefix. */
    INDEXED_PREFIXES,
    /** A decimal parameter's type must state its scale. */
    SCALED_PARAMETERS,
    /** Decimals are binary fractions, and dates, times and UUIDs are text. */
    LOOSE_TYPES,
    /** Text that is read by a name still has its column's collation. */
    NAMES_KEEP_COLLATION,
    /** Times have nanoseconds, and not just microseconds. */
    NANOSECONDS,
    /** A boolean column holds a small number. */
    NUMERIC_BOOLEANS,
    /** A CHAR column gives its text without trailing spaces. */
    TRIMS_CHAR,
    /** Dates, times and UUIDs are fetched as text, as some drivers change them or pass them through the JVM's zone. */
    READS_AS_TEXT,
    /** The driver passes a timestamp with a time zone through the JVM's, so its time in UTC is fetched. */
    INSTANTS_READ_IN_UTC,
    /** The server sends only six digits of a float. */
    SIX_DIGIT_FLOATS,
    /** When asked for a LocalDate, the driver goes through a calendar that moves old dates. Older ones give no LocalTime on request. */
    JULIAN_TYPED_DATES,
    /** Where wide decimals of different scales meet in one column, the engine keeps the smaller scale. */
    ROUNDS_MIXED_SCALES,
    /** A cast of a number that does not fit gives the nearest one that does. */
    SATURATING_CASTS,
    /** Null-safe equality uses no index, so it is spelled out with OR. */
    UNINDEXED_NULL_SAFE_EQUALS,
    /** The driver cuts a whole number down to the type that is asked for, with no error. */
    UNCHECKED_GETTERS,
    /** A subquery that reads the outer row takes no parameter in LIMIT or OFFSET. */
    CONSTANT_CORRELATED_LIMITS,
    /** The engine is a server, so that aborting a connection loses no committed data. */
    REMOTE,
    /** The driver's metadata leaves out invisible columns, even those of keys. */
    HIDES_INVISIBLE_COLUMNS,
    /** The driver takes seconds to encode a decimal of many digits, which the server reads from text at once. */
    SLOW_LONG_DECIMALS,
    /** The driver streams only inside a transaction. */
    STREAMS_IN_TRANSACTION,
    /** The rows of a stream must all be read before another statement is sent on its connection. */
    RESULTS_BLOCK_CONNECTION,
    /** A statement that fails takes its whole transaction with it. */
    ERRORS_ABORT_TRANSACTION,
    /** The engine plans a statement when it is prepared, and nothing can cancel that. */
    UNSTOPPABLE_PREPARE,
    /** Only H2's own session object can cancel a fetch. */
    CANCELS_BY_SESSION,
    /** Only the driver's query timeout ends the wait for a lock. */
    LOCK_WAITS_IGNORE_CANCEL
}
