package dev.exprtree.conformance.servers;

import static dev.exprtree.conformance.servers.Herds.SECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.servers.Herds.Herd;
import dev.exprtree.conformance.servers.Herds.Plain;
import dev.exprtree.conformance.servers.Herds.Sheep;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** A query fails at each stage in turn, on a pool of one connection. The next borrower must not notice. */
@ParameterizedClass(allowZeroInvocations = true)
@MethodSource(Servers.SELECTED)
class PoolFaultsTest {
    @Parameter
    JdbcEngine server;

    private final AtomicInteger seen = new AtomicInteger();
    private JdbcStore store;
    private HikariDataSource pool;
    private Database db;

    @BeforeEach
    void openPool() throws Exception {
        store = Herds.on(server);
        pool = poolOfOne(store.url());
        db = Database.of(pool);
    }

    @AfterEach
    void theNextBorrowerGetsACleanConnection() throws Exception {

        try {
            Herds.assertGetsItsOwnRows(db);
            if (server.is("postgresql")) {
                assertThat(ask("SELECT count(*) FROM pg_cursors WHERE name <> ''"))
                        .isZero();
                assertThat(store.rows("SELECT pid FROM pg_stat_activity WHERE datname = current_database()"
                                + " AND state LIKE 'idle in%'"))
                        .isEmpty();
            }
        } finally {
            pool.close();
        }
    }

    static HikariDataSource poolOfOne(String url) {
        HikariConfig settings = new HikariConfig();
        settings.setJdbcUrl(url);
        settings.setMaximumPoolSize(1);
        settings.setConnectionTimeout(10_000);
        return new HikariDataSource(settings);
    }

    private long ask(String sql) throws SQLException {
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            rows.next();
            return rows.getLong(1);
        }
    }

    private AbstractThrowableAssert<?, ?> assertStreamFails(Query<?> query) {
        return assertThatThrownBy(() -> query.stream().forEach(row -> seen.incrementAndGet()))
                .isInstanceOf(ExprException.class);
    }

    @Test
    void whenTheStatementIsRejected() throws SQLException {
        Servers.execute(store, "CREATE TABLE dropped (id INT)");
        Query<?> rows = db.from("dropped");
        Servers.execute(store, "DROP TABLE dropped");

        assertThatThrownBy(rows::toList).hasMessageContaining("dropped");
        assertStreamFails(rows).hasMessageContaining("dropped");
    }

    @Test
    void atTheFirstRow() {
        assertStreamFails(Herds.failingAt(db, 1)).hasMessageContaining("by zero");
        assertThat(seen).hasValue(0);
    }

    @Test
    void inTheMiddleOfAStream() {
        assertStreamFails(Herds.plainFailingAt(db, 2_500)).hasMessageContaining("by zero");
        assertThat(seen).hasValue(2_000);
    }

    @Test
    void inTheMiddleOfAStreamThatLoadsCollections() {
        assertStreamFails(Herds.failingAt(db, 1_500)).hasMessageContaining("by zero");
        assertThat(seen).hasValue(1_000);
    }

    @Test
    void inRowsThatAreNeverAskedFor() {
        assertThat(Herds.plainFailingAt(db, 2_500).seq().first()).isPresent();
    }

    @Test
    void whenACollectionCannotBeLoaded() throws SQLException {
        Servers.execute(store, "CREATE TABLE lost_sheep AS SELECT * FROM sheep");
        Query<Herd> herds = db.withTable(Sheep.class, "lost_sheep").from(Herd.class);
        try (Stream<Herd> stream = herds.stream()) {
            Iterator<Herd> rows = stream.iterator();
            assertThat(rows.next().sheep()).hasSize(1);
        }
        Servers.execute(store, "DROP TABLE lost_sheep");

        assertStreamFails(herds).hasMessageContaining("lost_sheep");
        assertThatThrownBy(herds::toList).hasMessageContaining("lost_sheep");
    }

    @Test
    void inTheConsumer() {
        assertThatThrownBy(() -> db.from(Herd.class).stream().forEach(herd -> Integer.parseInt(herd.name())))
                .isInstanceOf(NumberFormatException.class)
                .hasNoSuppressedExceptions();
    }

    @Test
    void atTheTimeoutOfAStreamThatLoadsCollections() {
        Database limited = db.withTimeout(SECOND);
        Query<Sheep> sheep = limited.from(Sheep.class);
        Query<Herd> stalling = limited.from(Herd.class)
                .where(herd -> 0
                        < (herd.id() <= 2_000
                                ? 1
                                : sheep.count(a -> sheep.count(b -> a.id() + b.id() > herd.id()) > 0)));

        assertStreamFails(stalling).hasCauseInstanceOf(SQLTimeoutException.class);
        // MariaDB must send every owner before the first collections can be asked for.
        assertThat(seen).hasValue(server.is("mariadb") ? 0 : 2_000);
    }

    @Test
    void atTheTimeoutOfACollection() {
        assertStreamFails(db.withTable(Sheep.class, "slow_sheep")
                        .withTimeout(SECOND)
                        .from(Herd.class))
                .hasMessageContaining("slow_sheep")
                .hasCauseInstanceOf(SQLTimeoutException.class);
    }

    @Test
    void whenTheServerEndsTheSession() throws SQLException {
        boolean isPostgres = server.is("postgresql");
        long session = ask(isPostgres ? "SELECT pg_backend_pid()" : "SELECT connection_id()");
        try (Stream<Plain> stream = Herds.slow(db).stream()) {
            Iterator<Plain> rows = stream.iterator();
            rows.next();
            Servers.execute(
                    store, isPostgres ? "SELECT pg_terminate_backend(" + session + ", 5000)" : "KILL " + session);

            assertThatThrownBy(() -> rows.forEachRemaining(row -> seen.incrementAndGet()))
                    .isInstanceOf(ExprException.class)
                    .hasMessageContaining("connection is lost")
                    .hasMessageNotContaining("DataSource");
        }
    }
}
