package dev.exprtree.sql.dialect;

import dev.exprtree.sql.plan.Command;
import org.jspecify.annotations.Nullable;

/** What the version and the settings of one database change in its dialect. By default, nothing. */
public interface Installation {
    Installation USUAL = new Installation() {};

    /** Gives the template of an operation here, or refuses it by name. */
    default String spelling(String operation, String usual) {
        return usual;
    }

    /** What is sent to run a command with these values. */
    default Command toRun(Command command, @Nullable Object[] values) {
        return command;
    }

    /** Whether the ORDER BY of a subquery can read the outer row. If not, the keys are columns of a derived table. */
    default boolean sortsByOuterRow() {
        return true;
    }

    /** Whether rows are sliced with the standard's OFFSET and FETCH, and not with LIMIT. */
    default boolean lacksLimit() {
        return false;
    }
}
