package dev.exprtree;

import org.jspecify.annotations.Nullable;

/** A refusal or a failure of the library. The message says where, what, and what to do next. */
public class ExprException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception with no cause. */
    public ExprException(String message) {
        super(message);
    }

    /** Creates an exception that wraps a cause. */
    public ExprException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
