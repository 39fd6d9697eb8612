package dev.exprtree.conformance.servers;

import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcStore;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Stream;

/** The engines that run outside the JVM. */
final class Servers {
    static final String SELECTED = "dev.exprtree.conformance.servers.Servers#selected";

    private Servers() {}

    static Stream<Engine> selected() {
        return Engines.selected().stream().filter(engine -> engine.is("postgresql", "mariadb"));
    }

    static void execute(JdbcStore store, String sql) throws SQLException {
        try (Statement statement = store.connection().createStatement()) {
            statement.execute(sql);
        }
    }
}
