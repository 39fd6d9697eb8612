package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;
import dev.exprtree.tree.Location;
import org.jspecify.annotations.Nullable;

/** A class does not fit the tables as they were read, which may since have been changed. */
public final class MappingException extends ExprException {
    private static final long serialVersionUID = 1L;

    MappingException(String message) {
        super(message);
    }

    MappingException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same problem, said to be at a place in the application's source. */
    public MappingException at(@Nullable Location place) {
        return place == null ? this : new MappingException(place + ": " + getMessage(), this);
    }
}
