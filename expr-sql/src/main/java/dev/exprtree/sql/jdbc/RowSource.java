package dev.exprtree.sql.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The rows of a running query. */
interface RowSource extends AutoCloseable {
    /** A result that stands on the next row; null after the last. */
    @Nullable
    ResultSet next() throws SQLException;

    @Override
    void close() throws SQLException;
}
