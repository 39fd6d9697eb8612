package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;

/** A class does not fit the tables as they were read, which may since have been changed. */
public final class MappingException extends ExprException {
    private static final long serialVersionUID = 1L;

    MappingException(String message) {
        super(message);
    }

    MappingException(String message, Throwable cause) {
        super(message, cause);
    }
}
