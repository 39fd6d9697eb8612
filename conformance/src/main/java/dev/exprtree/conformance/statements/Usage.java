package dev.exprtree.conformance.statements;

/** The place in a query that a lambda is written for. */
public enum Usage {
    WHERE,
    SELECT,
    JOIN,
    /** {@code any} as the query's result. */
    ANY,
    /** {@code any} inside a {@code where}, on pairs of the outer and the inner row. */
    SUBQUERY,
    DISTINCT,
    ORDER_BY;

    boolean takesPairs() {
        return this == JOIN || this == SUBQUERY;
    }

    boolean takesFunction() {
        return this == SELECT || this == DISTINCT || this == ORDER_BY;
    }
}
