package dev.exprtree.sql;

import java.util.List;

/**
 * A statement as it would be sent.
 *
 * @param text the SQL, with a {@code ?} for each parameter
 * @param parameters the values that are bound, in order
 */
public record Sql(String text, List<Object> parameters) {
    /** Copies the parameters. */
    public Sql {
        parameters = List.copyOf(parameters);
    }

    /** Returns the text, followed by the parameters if there are any. */
    @Override
    public String toString() {
        return parameters.isEmpty() ? text : text + " -- " + parameters;
    }
}
