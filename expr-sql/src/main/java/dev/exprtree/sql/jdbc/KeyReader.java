package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.catalog.ForeignKey;
import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.dialect.Dialect;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads primary and foreign keys, from the driver's metadata or by the dialect's own queries. */
record KeyReader(Connection connection, Dialect dialect) {
    List<String> primaryKey(SchemaLocation place, String table) throws SQLException {
        Map<Integer, String> names = new TreeMap<>();
        try (PreparedStatement own = prepare(dialect.primaryKeyQuery());
                ResultSet rows = own != null
                        ? run(own, table)
                        : connection.getMetaData().getPrimaryKeys(place.catalog(), place.schema(), table)) {
            while (rows.next()) {
                names.put(rows.getInt("KEY_SEQ"), rows.getString("COLUMN_NAME"));
            }
        }
        return !names.isEmpty()
                ? List.copyOf(names.values())
                : new UnlistedColumns(connection, dialect)
                        .of(place, table).stream()
                                .filter(UnlistedColumns.Unlisted::isKey)
                                .map(unlisted -> unlisted.column().name())
                                .toList();
    }

    List<ForeignKey> foreignKeys(SchemaLocation place, Table from, SchemaLocation target, Table to)
            throws SQLException {
        String query = dialect.doubtfulKeysQuery();
        List<List<@Nullable String>> doubtful =
                query == null ? List.of() : new CatalogInquiry(connection).rows(query, place.qualifier(), from.name());
        Map<String, ForeignKey> keys = new LinkedHashMap<>();
        try (PreparedStatement own = prepare(dialect.foreignKeysQuery());
                ResultSet rows = own != null
                        ? run(own, from.name())
                        : connection.getMetaData().getImportedKeys(place.catalog(), place.schema(), from.name())) {
            while (rows.next()) {
                if (to.name().equals(rows.getString("PKTABLE_NAME")) && target.holdsTarget(rows)) {
                    ForeignKey key = keys.computeIfAbsent(
                            rows.getString("FK_NAME"),
                            name -> new ForeignKey(
                                    new ArrayList<>(),
                                    new ArrayList<>(),
                                    !doubtful.contains(Collections.singletonList(name))));
                    key.columns()
                            .add(from.column(rows.getString("FKCOLUMN_NAME")).orElseThrow());
                    // SQLite names no column where the definition names none.
                    String referenced = rows.getString("PKCOLUMN_NAME");
                    int position = rows.getInt("KEY_SEQ") - 1;
                    (referenced != null
                                    ? to.column(referenced)
                                    : to.primaryKey().stream().skip(position).findFirst())
                            .ifPresent(key.targets()::add);
                }
            }
        }
        return keys.values().stream()
                .filter(key -> key.columns().size() == key.targets().size())
                .distinct()
                .toList();
    }

    /** The columns with which an index starts. */
    Set<String> indexedColumns(SchemaLocation place, String table) throws SQLException {
        Set<String> names = new HashSet<>();
        try (ResultSet rows =
                connection.getMetaData().getIndexInfo(place.catalog(), place.schema(), table, false, true)) {
            while (rows.next()) {
                if (rows.getInt("ORDINAL_POSITION") == 1) {
                    names.add(rows.getString("COLUMN_NAME"));
                }
            }
        }
        return names;
    }

    private @Nullable PreparedStatement prepare(@Nullable String query) throws SQLException {
        return query == null ? null : connection.prepareStatement(query);
    }

    private static ResultSet run(PreparedStatement query, String table) throws SQLException {
        query.setString(1, table);
        return query.executeQuery();
    }
}
