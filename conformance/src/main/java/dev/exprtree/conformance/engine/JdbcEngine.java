package dev.exprtree.conformance.engine;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Creates and fills tables in standard SQL; each engine overrides what it does differently. */
public abstract class JdbcEngine extends Engine {
    private static final int BATCH = 5_000;

    JdbcEngine(String name) {
        super(name);
    }

    public final JdbcStore jdbc(DataSet data) {
        return (JdbcStore) store(data);
    }

    @Override
    public final JdbcStore load(DataSet data) {
        List<Table> tables = data.tables();
        try {
            String url = createDatabase("exprtree_" + data.name() + "_"
                    + UUID.randomUUID().toString().substring(0, 8));
            Connection connection = DriverManager.getConnection(url);
            for (Table table : tables) {
                execute(connection, createTable(table, data));
                connection.setAutoCommit(false);
                insert(connection, table);
                connection.commit();
                connection.setAutoCommit(true);
                for (List<String> index : table.indexes()) {
                    execute(
                            connection,
                            "CREATE INDEX %s ON %s (%s)"
                                    .formatted(
                                            quote(table.name() + "_" + String.join("_", index)),
                                            quote(table.name()),
                                            quote(index)));
                }
                execute(connection, analyze(table));
            }
            String settings = System.getProperty("exprtree.settings." + name());
            if (settings != null) {
                execute(connection, settings);
            }
            return new JdbcStore(url, connection);
        } catch (SQLException | IOException e) {
            throw new IllegalStateException("Cannot load " + data.name() + " into " + name(), e);
        }
    }

    /** Creates an empty database, which lasts as long as the JVM, and returns its URL. */
    abstract String createDatabase(String database) throws SQLException, IOException;

    /** Quotes a name in the case that the engine folds names to, so that hand-written SQL needs no quotes. */
    String quote(String identifier) {
        return '"' + identifier + '"';
    }

    private String quote(List<String> identifiers) {
        return identifiers.stream().map(this::quote).collect(Collectors.joining(", "));
    }

    String typeName(ColumnType type) {
        return switch (type.kind()) {
            case BOOLEAN, DATE, UUID -> type.kind().name();
            case SHORT -> "SMALLINT";
            case INT -> "INTEGER";
            case LONG -> "BIGINT";
            case FLOAT -> "REAL";
            case DOUBLE -> "DOUBLE PRECISION";
            case DECIMAL -> "NUMERIC(" + type.size() + "," + type.scale() + ")";
            case TEXT -> "VARCHAR(" + type.size() + ")";
            case TIME -> "TIME(6)";
            case DATE_TIME -> "TIMESTAMP(6)";
            case INSTANT -> "TIMESTAMP(6) WITH TIME ZONE";
        };
    }

    /** Returns a value in the form that the driver stores faithfully. */
    Object bindable(Object value) {
        return value instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : value;
    }

    String analyze(Table table) {
        return "ANALYZE " + quote(table.name());
    }

    void insert(Connection connection, Table table) throws SQLException, IOException {
        String marks = String.join(", ", Collections.nCopies(table.columns().size(), "?"));
        try (PreparedStatement insert =
                connection.prepareStatement("INSERT INTO " + quote(table.name()) + " VALUES (" + marks + ")")) {
            int count = 0;
            for (@Nullable Object[] row : table.rows()) {
                for (int i = 0; i < row.length; i++) {
                    Object value = row[i];
                    insert.setObject(i + 1, value == null ? null : bindable(value));
                }
                insert.addBatch();
                if (++count % BATCH == 0 || count == table.rows().size()) {
                    insert.executeBatch();
                }
            }
        }
    }

    private String createTable(Table table, DataSet data) {
        StringJoiner sql = new StringJoiner(", ", "CREATE TABLE " + quote(table.name()) + " (", ")");
        for (Table.Column column : table.columns()) {
            sql.add(quote(column.name()) + " " + typeName(column.type()) + (column.nullable() ? "" : " NOT NULL"));
        }
        if (!table.key().isEmpty()) {
            sql.add("PRIMARY KEY (" + quote(table.key()) + ")");
        }
        for (Table.Reference reference : table.references()) {
            sql.add("FOREIGN KEY (%s) REFERENCES %s (%s)"
                    .formatted(
                            quote(reference.column()),
                            quote(reference.table()),
                            quote(data.table(reference.table()).key())));
        }
        return sql.toString();
    }

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
