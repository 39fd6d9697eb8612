package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.DeclaredType;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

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
        } catch (SQLException e) {
            // Some drivers write a table's name into their own SQL without escaping its quotes.
            if (new UnlistedColumns(connection, dialect).of(place, table).isEmpty()) {
                throw e;
            }
            columns.clear();
        }
        if (columns.isEmpty() || dialect.has(Feature.HIDES_INVISIBLE_COLUMNS)) {
            Set<String> listed = columns.stream().map(Column::name).collect(Collectors.toSet());
            new UnlistedColumns(connection, dialect)
                    .of(place, table).stream()
                            .map(UnlistedColumns.Unlisted::column)
                            .filter(column -> !listed.contains(column.name()))
                            .forEach(columns::add);
        }
        resolve(columns, place, table);
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            if (column.type().is(LocalDate.class) && holdsTimes(table, column)) {
                DeclaredType timed = new DeclaredType(DeclaredType.TIMED_DATE, 0, Object.class);
                columns.set(i, new Column(column.name(), column.type(), timed, null));
            }
        }
        return List.copyOf(columns);
    }

    private Column column(ResultSet row, Collection<String> key) throws SQLException {
        String name = row.getString("COLUMN_NAME");
        String definition = Objects.requireNonNullElse(row.getString("TYPE_NAME"), "");
        String typeName = ColumnTypes.plainName(definition);
        int size = row.getInt("COLUMN_SIZE");
        int digits = row.getInt("DECIMAL_DIGITS");
        Integer scale = row.wasNull() || size >= NO_SIZE ? null : digits;
        // SQLite reports its row id as nullable, though it never is.
        boolean isRowId = key.size() == 1 && key.contains(name) && typeName.equals("integer");
        boolean nullable = row.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls && !isRowId;
        if (size >= NO_SIZE && dialect.has(Feature.LOOSE_TYPES)) {
            // An old driver leaves the precision and the scale in the name.
            return ColumnTypes.column(name, definition.toLowerCase(Locale.ROOT), nullable, dialect);
        }
        return ColumnTypes.column(name, typeName, size < NO_SIZE ? size : 0, scale, nullable, dialect);
    }

    /** Asks the engine itself about the types that the driver names in no known way: domains and enums, for some. */
    private void resolve(List<Column> columns, SchemaLocation place, String table) throws SQLException {
        String query = dialect.columnTypesQuery();
        if (query == null || columns.stream().noneMatch(column -> column.type().is(Object.class))) {
            return;
        }
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setString(1, place.schema() != null ? place.schema() : place.catalog());
            statement.setString(2, table);
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    String name = rows.getString(1);
                    String type = rows.getString(2);
                    columns.replaceAll(column -> column.name().equals(name)
                                    && column.type().is(Object.class)
                            ? ColumnTypes.column(name, type, column.type().nullable(), dialect)
                            : column);
                }
            }
        }
    }

    private boolean holdsTimes(String table, Column column) throws SQLException {
        String query = dialect.timedDateQuery(table, column.name());
        if (query == null) {
            return false;
        }
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setString(1, table);
            try (ResultSet rows = statement.executeQuery()) {
                return rows.next();
            }
        }
    }
}
