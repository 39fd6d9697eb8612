package dev.exprtree.conformance.statements;

import java.util.List;

/** A back end under test, with the loops that say what it must answer. */
public interface Subject {
    /** The answer of plain Java. */
    List<?> expected(Usage usage, Object lambda, PlainJava java);

    /** The answer of the back end, in the same order. */
    List<?> actual(Usage usage, Object lambda);

    /** Memory refuses nothing, meets rows in order, and passes on what a lambda throws. */
    boolean isMemory();

    /** How many statements have gone to the database so far. */
    int statementsSent();

    /** Whether this is how the back end reports an error that its database raised. */
    boolean isDatabaseError(Throwable failure);
}
