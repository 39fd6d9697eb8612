package dev.exprtree.conformance.servers;

import static dev.exprtree.conformance.servers.Herds.COUNT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.servers.Herds.Plain;
import dev.exprtree.sql.Database;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What the caller does on a connection while a stream is open on it. */
@ParameterizedClass(allowZeroInvocations = true)
@MethodSource(Servers.SELECTED)
class CallersWritesTest {
    @Parameter
    JdbcEngine server;

    private JdbcStore store;
    private Connection connection;
    private Database db;

    @BeforeEach
    void connect() throws SQLException {
        store = Herds.on(server);
        Servers.execute(store, "CREATE TABLE IF NOT EXISTS written (id INT PRIMARY KEY)");
        Servers.execute(store, "DELETE FROM written");
        connection = store.connect();
        db = Database.of(connection);
    }

    @AfterEach
    void disconnect() throws SQLException {
        if (connection != null) {
            connection.close();
        }
    }

    private void write(int id) throws SQLException {
        Servers.execute(connection, "INSERT INTO written VALUES (" + id + ")");
    }

    private void writeNineAndADuplicate() throws SQLException {
        for (int id = 1; id <= 9; id++) {
            write(id);
        }
        assertThatThrownBy(() -> write(9)).isInstanceOf(SQLException.class);
    }

    private int committed() {
        return store.rows("SELECT id FROM written").size();
    }

    private void assertAutocommitIsKept(Database database) throws SQLException {
        try (Stream<Plain> stream = Herds.plain(database).stream()) {
            Iterator<Plain> rows = stream.iterator();
            rows.next();
            writeNineAndADuplicate();

            assertThat(committed()).isEqualTo(9);
            assertThat(rows).toIterable().hasSize(COUNT - 1);
        }
        assertThat(connection.getAutoCommit()).isTrue();
    }

    @Test
    void eachWriteIsCommittedAtOnce() throws SQLException {
        assertAutocommitIsKept(db);
    }

    @Test
    void alsoThroughADataSourceThatLendsEverybodyTheSameConnection() throws SQLException {
        assertAutocommitIsKept(Database.of(lending(false)));
    }

    @Test
    void aDataSourceThatHidesItsSharingKeepsTheWritesOrReportsThem() throws SQLException {
        Stream<Plain> stream = Herds.plain(Database.of(lending(true))).stream();
        stream.iterator().next();
        writeNineAndADuplicate();

        if (server.is("postgresql")) {
            assertThatThrownBy(stream::close).isInstanceOf(ExprException.class).hasMessageContaining("rolled back");
        } else {
            stream.close();
            assertThat(committed()).isEqualTo(9);
        }
        assertThat(connection.getAutoCommit()).isTrue();
    }

    @Test
    void aTransactionThatBeginsDuringAStreamIsLeftOpen() throws SQLException {
        try (Stream<Plain> stream = Herds.plain(db).stream()) {
            stream.iterator().next();
            connection.setAutoCommit(false);
            write(1);
        }
        assertThat(connection.getAutoCommit()).isFalse();
        assertThat(committed()).isZero();
        connection.commit();
        assertThat(committed()).isOne();
    }

    @Test
    void closingAStreamDoesNotHarmTheTransactionAfterItsOwn() throws SQLException {
        connection.setAutoCommit(false);
        try (Stream<Plain> stream = Herds.plain(db.withTimeout(Herds.SECOND.multipliedBy(30))).stream()) {
            stream.iterator().next();
            connection.commit();
            write(1);
        }
        connection.commit();
        assertThat(committed()).isOne();
    }

    @Test
    void aFailureKeepsTheTransactionOrSaysThatItIsLost() throws SQLException {
        connection.setAutoCommit(false);
        write(1);
        Throwable failure =
                catchThrowable(() -> Herds.failingAt(db, 1_500).stream().forEach(herd -> {}));
        connection.commit();

        assertThat(failure).hasMessageContaining("by zero");
        assertThat(committed()).isEqualTo(failure.getMessage().contains("Roll it back") ? 0 : 1);
        Herds.assertGetsItsOwnRows(db);
    }

    @Test
    void queriesInsideAStreamThatFailsLaterGetTheirOwnRows() throws SQLException {
        connection.setAutoCommit(false);
        try (Stream<Plain> stream = Herds.plainFailingAt(db, 2_500).stream()) {
            Iterator<Plain> rows = stream.iterator();
            rows.next();
            Herds.assertGetsItsOwnRows(Database.of(lending(true)));

            assertThatThrownBy(() -> rows.forEachRemaining(row -> {})).hasMessageContaining("by zero");
        }
        connection.rollback();
        Herds.assertGetsItsOwnRows(db);
    }

    @Test
    void aStatementOfTheCallerNeverHidesTheFailureOfAStreamOrShiftsLaterAnswers() throws SQLException {
        connection.setAutoCommit(false);
        assertThatThrownBy(() -> Herds.plainFailingAt(db, 2_500).stream()
                        .filter(herd -> herd.id() == 1)
                        .forEach(herd -> {
                            var ignored = catchThrowable(() -> write(1));
                        }))
                .isInstanceOf(ExprException.class);

        if (!connection.isClosed()) {
            connection.rollback();
            Herds.assertGetsItsOwnRows(db);
        }
    }

    /** Lends this test's connection behind a new proxy each time, as transaction managers do. */
    private DataSource lending(boolean claimsToClose) {
        ClassLoader loader = getClass().getClassLoader();
        return (DataSource) Proxy.newProxyInstance(loader, new Class<?>[] {DataSource.class}, (source, get, none) -> {
            if (!get.getName().equals("getConnection")) {
                return get.invoke(this, none);
            }
            AtomicBoolean isClosed = new AtomicBoolean();
            return Servers.intercepted(connection, (method, call) -> switch (method) {
                case "close" -> isClosed.getAndSet(claimsToClose);
                case "isClosed" -> isClosed.get();
                default -> call.call();
            });
        });
    }
}
