package dev.exprtree.sql.catalog;

import dev.exprtree.ExprException;

/** There is no table of the name that was asked for. */
public final class MissingTableException extends ExprException {
    private static final long serialVersionUID = 1L;

    public MissingTableException(String message) {
        super(message);
    }
}
