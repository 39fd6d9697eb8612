package dev.exprtree.sql.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Where a schema's tables are, as JDBC names it. MariaDB calls a schema a catalog. */
record SchemaLocation(@Nullable String catalog, @Nullable String schema) {
    /** A pattern that matches at least this name, without relying on the driver's escape character. */
    static @Nullable String pattern(@Nullable String name) {
        return name == null ? null : name.replace('\\', '_');
    }

    /** Whether a row of metadata is about a table here; a schema is asked for by a pattern, which may match others. */
    boolean holds(ResultSet row) throws SQLException {
        return schema == null || schema.equals(row.getString("TABLE_SCHEM"));
    }

    /** Whether a row about a foreign key refers to a table here. */
    boolean holdsTarget(ResultSet row) throws SQLException {
        return schema != null
                ? schema.equals(row.getString("PKTABLE_SCHEM"))
                : catalog == null || catalog.equals(row.getString("PKTABLE_CAT"));
    }

    /** What stands before a table's name in SQL; empty if nothing does. */
    String qualifier() {
        return schema != null ? schema : catalog != null ? catalog : "";
    }
}
