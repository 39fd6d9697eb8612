package dev.exprtree.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.query.Query;
import dev.exprtree.sql.dialect.Dialects;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConnectionsTest extends OnH2 {
    record Note(int id, String text) {}

    record Part(int id) {}

    record Kit(int id, List<Part> parts) {}

    @BeforeEach
    void createTable() {
        run("CREATE TABLE note (id INT PRIMARY KEY, text VARCHAR); INSERT INTO note VALUES (1, 'secret'), (2, 'b')");
    }

    private int otherSessions() throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet count = statement.executeQuery("SELECT COUNT(*) - 1 FROM information_schema.sessions")) {
            count.next();
            return count.getInt(1);
        }
    }

    @Test
    void aQueryOnTheCallersConnectionSeesItsTransactionAndLeavesItOpen() throws SQLException {
        Database pooled = Database.of(dataSource);
        connection.setAutoCommit(false);
        run("INSERT INTO note VALUES (3, 'draft')");
        assertThat(pooled.withConnection(connection).from(Note.class).stream().count())
                .isEqualTo(3);
        assertThat(pooled.from(Note.class).count()).isEqualTo(2);
        connection.rollback();
        assertThat(db.from(Note.class).count()).isEqualTo(2);
    }

    @Test
    void aStreamHoldsAConnectionOnlyFromItsFirstRowToItsClose() throws SQLException {
        try (Stream<Note> notes = Database.of(dataSource).from(Note.class).stream()) {
            assertThat(otherSessions()).isZero();
            assertThat(notes.iterator().next().id()).isEqualTo(1);
            assertThat(otherSessions()).isOne();
        }
        assertThat(otherSessions()).isZero();
    }

    @Test
    void aFailingConsumerAndASequenceThatStopsEarlyReleaseTheConnection() throws SQLException {
        Query<Note> notes = Database.of(dataSource).from(Note.class);
        assertThatThrownBy(() -> notes.stream().forEach(note -> Integer.parseInt(note.text())))
                .isInstanceOf(NumberFormatException.class);
        assertThat(notes.seq().first()).contains(new Note(1, "secret"));
        assertThat(otherSessions()).isZero();
    }

    @Test
    void aClosedConnectionIsReportedWithItsCause() throws SQLException {
        Connection closed = dataSource.getConnection();
        closed.close();
        assertThatThrownBy(() -> Database.of(closed).from(Note.class).toList())
                .isInstanceOf(ExprException.class)
                .hasCauseInstanceOf(SQLException.class);
    }

    @Test
    void aTimeoutDoesNotOutliveItsQuery() throws SQLException {
        assertThat(db.withTimeout(Duration.ofMillis(1500)).from(Note.class).count())
                .isEqualTo(2);
        try (Statement statement = connection.createStatement()) {
            assertThat(statement.getQueryTimeout()).isZero();
        }
        assertRefused(() -> db.withTimeout(Duration.ZERO), "positive");
    }

    @Test
    void statementsAreLoggedAndValuesOnlyOnRequest() {
        List<String> lines = logOf(() -> {
            db.from(Note.class).count(n -> n.text().equals("secret"));
            db.withValueLogging().from(Note.class).count(n -> n.text().equals("secret"));
        });
        assertThat(lines).hasSize(2);
        assertThat(lines.get(0)).startsWith("SELECT COUNT(*)").doesNotContain("secret");
        assertThat(lines.get(1)).isEqualTo(lines.get(0) + " -- [secret]");
    }

    @Test
    void aStreamLoadsCollectionsForAThousandOwnersAtATime() {
        run("""
                CREATE TABLE kit (id INT PRIMARY KEY) AS SELECT x FROM system_range(1, 2500);
                CREATE TABLE part (id INT PRIMARY KEY, kit_id INT) AS SELECT x, x FROM system_range(1, 2500);
                CREATE INDEX ON part (kit_id)""");
        List<Kit> kits = new ArrayList<>();
        assertThat(logOf(() -> db.from(Kit.class).stream().forEach(kits::add))).hasSize(1 + 3);
        assertThat(kits).hasSize(2500).allMatch(kit -> kit.parts().equals(List.of(new Part(kit.id()))));
    }

    @Test
    void anUnknownEngineIsRefusedByName() {
        assertRefused(() -> Dialects.of("Oracle", "23"), "Oracle 23", "PostgreSQL");
    }

    @Test
    void aVersionOlderThanAnyTestedIsNamed() throws SQLException {
        assertThat(Dialects.of("SQLite", "3.8.11", (sql, values) -> List.of()).versionNote())
                .contains("SQLite 3.8", "3.41");
        assertThat(Dialects.of("DuckDB", "v1.10.0", (sql, values) -> List.of()).versionNote())
                .isNull();
    }

    @Test
    void anOldDriverIsLoggedOnce() throws SQLException {
        try (Connection real = DriverManager.getConnection("jdbc:h2:mem:")) {
            real.createStatement().execute("CREATE TABLE part (id INT)");
            DatabaseMetaData metadata = answering(
                    DatabaseMetaData.class,
                    real.getMetaData(),
                    Map.of("getDriverName", "MariaDB Connector/J", "getDriverVersion", "2.7.12"));
            Database db = Database.of(answering(Connection.class, real, Map.of("getMetaData", metadata)));
            assertThat(logOf(() -> db.from(Part.class).count())).anyMatch(line -> line.contains("Connector/J 2.7"));
            assertThat(logOf(() -> db.from(Part.class).toList())).hasSize(1);
        }
    }

    private static <T> T answering(Class<T> type, T real, Map<String, Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                ConnectionsTest.class.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> answers.containsKey(method.getName())
                        ? answers.get(method.getName())
                        : method.invoke(real, arguments)));
    }

    private static List<String> logOf(Runnable action) {
        Logger logger = Logger.getLogger("dev.exprtree.sql");
        List<String> lines = new ArrayList<>();
        logger.setLevel(Level.FINE);
        logger.setFilter(entry -> !lines.add(entry.getMessage()));
        try {
            action.run();
        } finally {
            logger.setLevel(null);
            logger.setFilter(null);
        }
        return lines;
    }
}
