package dev.exprtree.engine;

import dev.exprtree.relation.ValueEquality;

/** When two keys of a table are the same. */
enum Sameness {
    /** As {@link ValueEquality} says. */
    VALUE,
    /** As {@code ==} in a query says: strings and numbers by value, other objects by identity. */
    IDENTITY,
    /** Only if no computation could give different results for them, as it can for decimals of two scales. */
    EXACT
}
