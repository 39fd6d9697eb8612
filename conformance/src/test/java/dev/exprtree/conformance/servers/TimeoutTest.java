package dev.exprtree.conformance.servers;

import static dev.exprtree.conformance.servers.Herds.SECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.servers.Herds.Plain;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A timeout covers all the waiting for the engine, and nothing else. */
class TimeoutTest {
    static Stream<Engine> engines() {
        return Engines.selected().stream().filter(JdbcEngine.class::isInstance);
    }

    /** Connects so that rows are computed as they are fetched. */
    private static Connection connectLazily(JdbcEngine engine) throws SQLException {
        JdbcStore store = Herds.on(engine);
        Connection connection =
                DriverManager.getConnection(store.url() + (engine.is("h2") ? ";LAZY_QUERY_EXECUTION=TRUE" : ""));
        connection.setAutoCommit(!engine.is("postgresql"));
        return connection;
    }

    private static void assertStopsInTime(ThrowingCallable query) {
        long start = System.nanoTime();
        assertThatThrownBy(query)
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("timeout of 1 s")
                .hasCauseInstanceOf(SQLTimeoutException.class);
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isBetween(SECOND, SECOND.multipliedBy(5));
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource("engines")
    void aStreamThatStallsAfterItsFirstRowsIsStopped(JdbcEngine engine) throws SQLException {
        try (Connection connection = connectLazily(engine)) {
            Database db = Database.of(connection);
            Query<Plain> slow = Herds.slow(db.withTimeout(SECOND));
            List<Plain> seen = new ArrayList<>();

            assertStopsInTime(() -> slow.stream().forEach(seen::add));
            // DuckDB computes a whole result first.
            assertThat(seen).hasSizeBetween(engine.is("duckdb") ? 0 : 1_000, 2_000);
            connection.setAutoCommit(true);
            Herds.assertGetsItsOwnRows(db);
        }
    }

    @Test
    void theReadersPausesDoNotCount() throws Exception {
        List<Connection> connections = new ArrayList<>();
        List<Iterator<Plain>> streams = new ArrayList<>();
        try {
            for (Engine engine : engines().toList()) {
                Connection connection = connectLazily((JdbcEngine) engine);
                connections.add(connection);
                Iterator<Plain> rows = Herds.plain(Database.of(connection).withTimeout(SECOND)).stream()
                        .iterator();
                rows.next();
                streams.add(rows);
            }
            Thread.sleep(1_300);

            streams.forEach(rows -> assertThat(rows).toIterable().hasSize(Herds.COUNT - 1));
        } finally {
            for (Connection connection : connections) {
                connection.close();
            }
        }
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource(Servers.SELECTED)
    void aSubqueryThatReadsOuterTextIsStopped(JdbcEngine server) throws SQLException {
        try (Connection connection = Herds.on(server).connect()) {
            Database db = Database.of(connection).withTimeout(SECOND);
            Query<Plain> slow = Herds.slow(db);
            Query<Plain> query =
                    slow.where(outer -> slow.count(inner -> inner.name().compareTo(outer.name()) >= 0) > 1);

            assertStopsInTime(query::toList);
        }
    }

    record Gated(int id) {}

    @ParameterizedTest
    @ValueSource(strings = {"jdbc:h2:mem:", "jdbc:duckdb:"})
    void aSlowPrepareIsNotWaitedFor(String url) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url)) {
            Servers.execute(connection, "CREATE TABLE gated AS SELECT 1 AS id");
            CountDownLatch gate = new CountDownLatch(1);
            Database db = Database.of(connection);
            assertThat(db.from(Gated.class).count()).isOne();
            Database gated = db.withConnection(preparingAfter(gate, connection)).withTimeout(SECOND);

            assertStopsInTime(gated.from(Gated.class)::toList);
            gate.countDown();
            assertThat(gated.from(Gated.class).toList()).containsExactly(new Gated(1));
        }
    }

    private static Connection preparingAfter(CountDownLatch gate, Connection connection) {
        return Servers.intercepted(connection, (method, call) -> {
            if (method.equals("prepareStatement")) {
                assertThat(gate.await(20, TimeUnit.SECONDS)).isTrue();
            }
            return call.call();
        });
    }

    @Test
    void aQueryWithATimeoutLetsTheLibraryBeUnloaded() throws Exception {
        WeakReference<ClassLoader> loader;
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite::memory:")) {
            Servers.execute(connection, "CREATE TABLE gated AS SELECT 1 AS id");
            loader = queryFromACopyOfTheLibrary(connection);
        }
        for (int i = 0; i < 50 && !loader.refersTo(null); i++) {
            Thread.sleep(60);
            System.gc();
        }
        assertThat(loader.get()).isNull();
    }

    private static WeakReference<ClassLoader> queryFromACopyOfTheLibrary(Connection connection) throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Class<?> type = loader.loadClass(Database.class.getName());
            Object db = type.getMethod("of", Connection.class).invoke(null, connection);
            Object limited = type.getMethod("withTimeout", Duration.class).invoke(db, Duration.ofHours(1));
            Object query = type.getMethod("from", String.class).invoke(limited, "gated");
            assertThat(loader.loadClass(Query.class.getName())
                            .getMethod("count")
                            .invoke(query))
                    .isEqualTo(1L);
            return new WeakReference<>(loader);
        }
    }
}
