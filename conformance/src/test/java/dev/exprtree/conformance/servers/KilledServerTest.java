package dev.exprtree.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.servers.Herds.Sheep;
import dev.exprtree.sql.Database;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The processes of a PostgreSQL server of this test's own are killed in the middle of a stream, and it starts again. */
class KilledServerTest {
    @TempDir
    Path data;

    static Stream<?> postgreSql() {
        return Servers.selected().filter(engine -> engine.is("postgresql"));
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource("postgreSql")
    void theLossIsReportedAndThePoolRecovers(JdbcEngine selected) throws IOException, SQLException {
        EmbeddedPostgres first = start(0);
        String url = "jdbc:postgresql://127.0.0.1:" + first.getPort() + "/postgres?user=postgres";
        try (HikariDataSource pool = PoolFaultsTest.poolOfOne(url);
                Connection own = DriverManager.getConnection(url)) {
            Database db = Database.of(pool);
            try (first) {
                Servers.execute(own, "CREATE TABLE sheep AS SELECT id, id AS herd_id FROM generate_series(1, 3000) id");
                own.setAutoCommit(false);
                Servers.execute(own, "INSERT INTO sheep VALUES (0, 0)");
                Herds.assertGetsItsOwnRows(db);
                try (Stream<Sheep> stream = db.from(Sheep.class).stream()) {
                    Iterator<Sheep> rows = stream.iterator();
                    rows.next();
                    kill();
                    assertLost(() -> rows.forEachRemaining(row -> {}));
                }
                assertLost(() -> db.withConnection(own).from(Sheep.class).toList());
            }
            EmbeddedPostgres second = start(first.getPort());
            try (second) {
                Herds.assertGetsItsOwnRows(db);
                assertThat(db.from(Sheep.class).count()).isEqualTo(3_000);
            }
        }
    }

    private static void assertLost(Runnable query) {
        assertThatThrownBy(query::run)
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("connection is lost")
                .hasMessageContaining("rolled back")
                .hasMessageNotContaining("DataSource");
    }

    private EmbeddedPostgres start(int port) throws IOException {
        return EmbeddedPostgres.builder()
                .setDataDirectory(data)
                .setCleanDataDirectory(false)
                .setPort(port)
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("unix_socket_directories", "''")
                .setServerConfig("synchronous_commit", "on")
                .setPGStartupWait(Duration.ofMinutes(1))
                .start();
    }

    private void kill() throws IOException {
        Path lock = data.resolve("postmaster.pid");
        ProcessHandle server = ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(lock).get(0)))
                .orElseThrow();
        List<ProcessHandle> workers = server.descendants().toList();
        server.destroyForcibly();
        workers.forEach(ProcessHandle::destroyForcibly);
        // Until a dead process has been reaped, the lock would be taken for that of a running server.
        Files.delete(lock);
    }
}
