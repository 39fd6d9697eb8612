package dev.exprtree.relation;

import dev.exprtree.types.Types;

/** The aggregates. All but {@code COUNT} of a relation, {@code EXISTS} and {@code FIRST} skip nulls. */
public enum Reducer {
    COUNT,
    COUNT_DISTINCT,
    /** Zero over nothing; an error if the exact total does not fit its type. */
    SUM,
    /** Null over nothing; else the exact total, as a double, divided by the count. */
    AVERAGE,
    MIN,
    MAX,
    /** Whether there is a row. Not for groups. */
    EXISTS,
    /** The first row in the relation's order, or null. Not for groups, and only in subqueries. */
    FIRST;

    public Class<?> resultType(Class<?> valueType) {
        return switch (this) {
            case COUNT, COUNT_DISTINCT -> long.class;
            case EXISTS -> boolean.class;
            case AVERAGE -> Double.class;
            case SUM, MIN, MAX, FIRST -> Types.box(valueType);
        };
    }
}
