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

    /** A column as the type's class, or as its primitive if it has one. NULL gives null, or any primitive value. */
    Node read(Node cursor, int position, SqlType type);

    /** Whether the primitive that was just read stood for NULL. */
    Node wasNull(Node cursor, int position);
}
