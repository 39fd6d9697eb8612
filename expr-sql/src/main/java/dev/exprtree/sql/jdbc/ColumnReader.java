package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.DeclaredType;
import dev.exprtree.sql.dialect.Dialect;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Reads the names and the types of a table's columns. */
record ColumnReader(Connection connection, Dialect dialect) {
    /** What SQLite's driver gives as the size of a column that declares none. */
    private static final int NO_SIZE = 2_000_000_000;

    List<Column> columns(SchemaLocation place, String table, Collection<String> key) throws SQLException {
        List<Column> columns = new ArrayList<>();
        try (ResultSet rows = connection
                .getMetaData()
                .getColumns(
                        place.catalog(), SchemaLocation.pattern(place.schema()), SchemaLocation.pattern(table), "%")) {
            while (rows.next()) {
                if (place.holds(rows) && table.equals(rows.getString("TABLE_NAME"))) {
                    columns.add(column(rows, key));
                }
            }
        }
        return List.copyOf(columns);
    }

    private Column column(ResultSet row, Collection<String> key) throws SQLException {
        String name = row.getString("COLUMN_NAME");
        String typeName = Objects.requireNonNullElse(row.getString("TYPE_NAME"), "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s*\\([^)]*\\)", "")
                .strip();
        int size = row.getInt("COLUMN_SIZE");
        int digits = row.getInt("DECIMAL_DIGITS");
        Integer scale = row.wasNull() || size >= NO_SIZE ? null : digits;
        // SQLite reports its row id as nullable, though it never is.
        boolean isRowId = key.size() == 1 && key.contains(name) && typeName.equals("integer");
        boolean nullable = row.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls && !isRowId;
        DeclaredType declared = new DeclaredType(typeName, size < NO_SIZE ? size : 0);
        return new Column(name, ColumnTypes.of(typeName, scale, nullable, dialect), declared, null);
    }
}
