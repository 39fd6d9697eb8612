package dev.exprtree.sql.plan;

import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.tree.Node;

/** How generated code reads the current row of an executor's result. Positions start at 0. */
public interface ResultAccess {
    Class<?> cursorType();

    /** The form in which a column of the result reaches the reader with nothing lost. */
    default Term fetched(Term column) {
        return column;
    }

    /** A column of some type as the given class, or as its primitive if it has one. NULL gives null, zero, NaN or false. */
    Node read(Node cursor, int position, SqlType source, Class<?> type);

    /** Whether the primitive that was just read stood for NULL. */
    Node wasNull(Node cursor, int position);
}
