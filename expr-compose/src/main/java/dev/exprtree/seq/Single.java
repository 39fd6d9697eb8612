package dev.exprtree.seq;

import java.util.Optional;

/** How many elements a sequence has, and the element if there is exactly one. */
public record Single<T>(Cardinality cardinality, Optional<T> value) {
    /** The length of a sequence, counted up to two. */
    public enum Cardinality {
        /** No element. */
        ZERO,
        /** Exactly one element. */
        ONE,
        /** Two elements or more. */
        MANY
    }
}
