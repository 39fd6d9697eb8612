package dev.exprtree.conformance.engine;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.Prerequisite;
import dev.exprtree.conformance.data.Table;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** The server that EXPRTREE_MARIADB_URL names. Its databases keep the server's default collation. */
final class MariaDbEngine extends JdbcEngine {
    MariaDbEngine() {
        super("mariadb");
    }

    @Override
    String createDatabase(String database) throws SQLException {
        String server = System.getenv("EXPRTREE_MARIADB_URL");
        if (server == null || server.isBlank()) {
            throw Prerequisite.missing("To test MariaDB, set EXPRTREE_MARIADB_URL to a server's JDBC URL.");
        }
        run(server, "CREATE DATABASE " + quote(database));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> drop(server, database)));
        return server.replaceFirst("(//[^/?]*)[^?]*", "$1/" + database);
    }

    private void drop(String server, String database) {
        try {
            run(server, "DROP DATABASE " + quote(database));
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot drop the database " + database, e);
        }
    }

    private static void run(String server, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(server)) {
            execute(connection, "SET lock_wait_timeout = 10");
            execute(connection, sql);
        }
    }

    @Override
    String quote(String identifier) {
        return '`' + identifier + '`';
    }

    @Override
    String typeName(ColumnType type) {
        return switch (type.kind()) {
            case FLOAT -> "FLOAT";
            case DATE_TIME, INSTANT -> "DATETIME(6)";
            default -> super.typeName(type);
        };
    }

    @Override
    Object bindable(Object value) {
        return value instanceof Instant instant ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC) : value;
    }

    @Override
    String analyze(Table table) {
        return "ANALYZE TABLE " + quote(table.name());
    }
}
