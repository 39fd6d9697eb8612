package dev.exprtree.conformance.engine;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;

/** A real server on loopback, with the linguistic collation that production databases have. */
final class PostgreSqlEngine extends JdbcEngine {
    /** The server, which a shutdown hook of its own stops, is not a field, so that this class loads without it. */
    private int port;

    PostgreSqlEngine() {
        super("postgresql");
    }

    @Override
    synchronized String createDatabase(String database) throws SQLException, IOException {
        if (port == 0) {
            port = EmbeddedPostgres.builder()
                    .setServerConfig("listen_addresses", "127.0.0.1")
                    .setServerConfig("jit", "off")
                    .setPGStartupWait(Duration.ofMinutes(1))
                    .start()
                    .getPort();
        }
        try (Connection connection = DriverManager.getConnection(url("postgres"))) {
            execute(
                    connection,
                    "CREATE DATABASE " + quote(database)
                            + " TEMPLATE template0 ENCODING 'UTF8' LOCALE_PROVIDER icu ICU_LOCALE 'en-US'");
        }
        return url(database);
    }

    private String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=postgres&reWriteBatchedInserts=true";
    }
}
