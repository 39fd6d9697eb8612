package dev.exprtree.sql.jdbc;

import dev.exprtree.ExprException;
import dev.exprtree.sql.catalog.Catalog;
import dev.exprtree.sql.catalog.CatalogNames;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.ForeignKey;
import dev.exprtree.sql.catalog.MissingTableException;
import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Dialects;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the catalog through a driver, keeping what it finds. It takes a connection only for what is not yet known. */
final class JdbcCatalog implements Catalog {
    private static final int MOST_LISTED = 50;

    private final Metadata known;
    private final Lease lease;

    JdbcCatalog(Metadata known, Lease lease) {
        this.known = known;
        this.lease = lease;
    }

    Dialect dialect() {
        Dialect dialect = known.dialect;
        if (dialect == null) {
            try {
                DatabaseMetaData metadata = metadata();
                dialect = Dialects.of(metadata.getDatabaseProductName(), metadata.getDatabaseProductVersion(), new CatalogInquiry(lease.connection()));
            } catch (SQLException e) {
                throw unreadable(e);
            }
            known.dialect = dialect;
        }
        return dialect;
    }

    @Override
    public Table table(@Nullable String schema, String name) {
        List<Object> key = List.of(Optional.ofNullable(schema), name);
        Table table = known.tables.get(key);
        if (table == null) {
            try {
                table = readTable(schema == null ? null : exactSchema(schema), name);
            } catch (SQLException e) {
                throw unreadable(e);
            }
            // Only names as the database has them are few; callers can spell each in very many ways.
            if (known.tables.size() >= 10_000) {
                known.forgetTables();
            }
            known.tables.put(key, table);
        }
        return table;
    }

    @Override
    public List<ForeignKey> foreignKeys(Table from, Table to) {
        List<ForeignKey> keys = known.foreignKeys.get(List.of(from, to));
        if (keys == null) {
            try {
                keys = keys().foreignKeys(place(from.schema()), from, place(to.schema()), to);
            } catch (SQLException e) {
                throw unreadable(e);
            }
            known.foreignKeys.put(List.of(from, to), keys);
        }
        return keys;
    }

    @Override
    public boolean isIndexed(Table table, List<Column> columns) {
        Set<String> leading = known.indexed.get(table);
        if (leading == null) {
            try {
                leading = keys().indexedColumns(place(table.schema()), table.name());
            } catch (SQLException e) {
                throw unreadable(e);
            }
            known.indexed.put(table, leading);
        }
        return columns.stream().map(Column::name).anyMatch(leading::contains);
    }

    static ExprException unreadable(SQLException cause) {
        return new ExprException(
                "Cannot read the database's metadata: " + cause.getMessage()
                        + "\nCheck that the connection is open and works.",
                cause);
    }

    private DatabaseMetaData metadata() throws SQLException {
        return lease.connection().getMetaData();
    }

    private SchemaLocation place(@Nullable String schema) throws SQLException {
        Connection connection = lease.connection();
        if (metadata().supportsSchemasInTableDefinitions()) {
            return new SchemaLocation(connection.getCatalog(), schema != null ? schema : connection.getSchema());
        }
        String catalog = schema != null ? schema : connection.getCatalog();
        if (catalog == null && metadata().supportsCatalogsInTableDefinitions()) {
            throw new ExprException(
                    "The connection has no current database. Name one in its URL, or use Database.withSchema.");
        }
        return new SchemaLocation(catalog, null);
    }

    private String exactSchema(String wanted) throws SQLException {
        Set<String> names = new TreeSet<>();
        try (ResultSet rows = metadata().supportsSchemasInTableDefinitions()
                ? metadata().getSchemas()
                : metadata().getCatalogs()) {
            while (rows.next()) {
                names.add(rows.getString(1));
            }
        }
        return CatalogNames.find(wanted, List.copyOf(names), name -> name)
                .orElseThrow(() ->
                        new ExprException("There is no schema '" + wanted + "'. The schemas are " + some(names) + "."));
    }

    private Table readTable(@Nullable String schema, String wanted) throws SQLException {
        SchemaLocation place = place(schema);
        Set<String> names = new TreeSet<>();
        try (ResultSet rows =
                metadata().getTables(place.catalog(), SchemaLocation.pattern(place.schema()), "%", null)) {
            while (rows.next()) {
                String kind = String.valueOf(rows.getString("TABLE_TYPE"));
                if (place.holds(rows)
                        && (kind.contains("TABLE") || kind.contains("VIEW") || kind.endsWith("TEMPORARY"))) {
                    names.add(rows.getString("TABLE_NAME"));
                }
            }
        }
        String name = CatalogNames.find(wanted, List.copyOf(names), own -> own)
                .orElseThrow(
                        () -> new MissingTableException(
                                "There is no table '" + wanted + "'. The tables are " + some(names)
                                        + ". Name a class's table with Database.withTable, or choose a schema with withSchema."));
        List<String> key = keys().primaryKey(place, name);
        List<Column> columns = dialect()
                .collations()
                .described(
                        place.qualifier(),
                        name,
                        new ColumnReader(lease.connection(), dialect()).columns(place, name, key),
                        new CatalogInquiry(lease.connection()));
        Table keyless = new Table(schema, name, columns, List.of());
        return new Table(
                schema,
                name,
                columns,
                key.stream().map(column -> keyless.column(column).orElseThrow()).toList());
    }

    private KeyReader keys() throws SQLException {
        return new KeyReader(lease.connection(), dialect());
    }

    private static String some(Set<String> names) {
        return names.stream()
                .limit(MOST_LISTED)
                .collect(Collectors.joining(", ", "[", names.size() > MOST_LISTED ? ", ...]" : "]"));
    }
}
