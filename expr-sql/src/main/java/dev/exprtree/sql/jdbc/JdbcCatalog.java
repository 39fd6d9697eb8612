package dev.exprtree.sql.jdbc;

import dev.exprtree.ExprException;
import dev.exprtree.sql.catalog.Catalog;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.ForeignKey;
import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Dialects;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the catalog through a driver, keeping what it finds. It takes a connection only for what is not yet known. */
final class JdbcCatalog implements Catalog {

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
                DatabaseMetaData metadata = lease.connection().getMetaData();
                dialect = Dialects.of(
                        metadata.getDatabaseProductName(),
                        metadata.getDatabaseProductVersion(),
                        new CatalogInquiry(lease.connection()));
                Stream.of(
                                dialect.versionNote(),
                                Dialects.driverNote(metadata.getDriverName(), metadata.getDriverVersion()))
                        .filter(Objects::nonNull)
                        .forEach(note -> Session.LOG.log(
                                System.Logger.Level.WARNING,
                                note + " Its answers may differ from Java's, so upgrade it."));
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
                table = readTable(schema == null ? null : finder().exactSchema(schema), name);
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
                keys = keys().foreignKeys(place(from), from, place(to), to);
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
                leading = keys().indexedColumns(place(table), table.name());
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

    private TableFinder finder() throws SQLException {
        return new TableFinder(lease.connection(), dialect());
    }

    private SchemaLocation place(Table table) throws SQLException {
        return finder().find(table.schema(), table.name()).place();
    }

    private Table readTable(@Nullable String schema, String wanted) throws SQLException {
        TableFinder.Found found = finder().find(schema, wanted);
        SchemaLocation place = found.place();
        String name = found.name();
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
}
