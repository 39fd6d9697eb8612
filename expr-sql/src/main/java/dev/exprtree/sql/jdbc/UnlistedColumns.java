package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.dialect.Dialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the columns that a driver's metadata leaves out: those of a temporary table, or invisible ones. */
record UnlistedColumns(Connection connection, Dialect dialect) {
    record Unlisted(Column column, boolean isKey) {}

    /** Empty if there are none, or no such table. */
    List<Unlisted> of(SchemaLocation place, String table) throws SQLException {
        List<Unlisted> columns = new ArrayList<>();
        try {
            for (List<@Nullable String> row :
                    dialect.unlistedColumns(place.qualifier(), table, new CatalogInquiry(connection))) {
                String type = Objects.requireNonNullElse(row.get(1), "").toLowerCase(Locale.ROOT);
                Column column =
                        ColumnTypes.column(Objects.requireNonNull(row.get(0)), type, "YES".equals(row.get(2)), dialect);
                columns.add(new Unlisted(column, "PRI".equals(row.get(3))));
            }
        } catch (SQLException e) {
            // The class of a missing table, a bad name and a lack of rights.
            if (!String.valueOf(e.getSQLState()).startsWith("42")) {
                throw e;
            }
        }
        return columns;
    }
}
