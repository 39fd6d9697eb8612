package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.plan.Command;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Rows from PostgreSQL's DECLARE and FETCH. Unlike the driver's own fetches, these can be cancelled and held. */
final class DeclaredCursor implements RowSource {
    private static final String TRANSACTION_FAILED = "25P02";

    private final Session session;
    private final String name = "exprtree_" + UUID.randomUUID().toString().replace("-", "");
    private final int fetchSize;
    private final boolean isHeld;
    private final Connection connection;
    private @Nullable Statement fetcher;
    private @Nullable ResultSet fetched;
    private int position;

    /** With autocommit on, the server computes all the rows now and holds them, so that no transaction stays open. */
    DeclaredCursor(Session session, int fetchSize) throws SQLException {
        this.session = session;
        this.fetchSize = fetchSize;
        this.connection = session.lease().connection();
        this.isHeld = connection.getAutoCommit();
    }

    void declare(Command query, @Nullable Object[] values) throws SQLException {
        String text = "DECLARE " + name + " NO SCROLL CURSOR " + (isHeld ? "WITH HOLD " : "") + "FOR " + query.text();
        OpenStatement.perform(session, new Command(text, query.binders()), values);
        fetcher = connection.createStatement();
    }

    @Override
    public @Nullable ResultSet next() throws SQLException {
        Statement statement = fetcher;
        if (statement != null && (fetched == null || position == fetchSize)) {
            fetched = session.timed(statement, () -> statement.executeQuery("FETCH " + fetchSize + " FROM " + name));
            position = 0;
        }
        position++;
        return fetched != null && fetched.next() ? fetched : null;
    }

    @Override
    public void close() throws SQLException {
        if (connection.isClosed()) {
            return;
        }
        // A declaration that ran out of time may have taken effect all the same.
        try (Statement statement = fetcher != null ? fetcher : connection.createStatement()) {
            if (exists(statement)) {
                session.cleanUp(statement, () -> statement.execute("CLOSE " + name));
            }
        } catch (SQLException e) {
            // Only a held cursor outlives a transaction that has failed.
            if (isHeld || !TRANSACTION_FAILED.equals(e.getSQLState())) {
                throw e;
            }
        }
    }

    /** The caller's commit or rollback may have dropped it, and closing it then would fail their next transaction. */
    private boolean exists(Statement statement) throws SQLException {
        try (ResultSet rows = session.cleanUp(
                statement,
                () -> statement.executeQuery("SELECT 1 FROM pg_catalog.pg_cursors WHERE name = '" + name + "'"))) {
            return rows.next();
        }
    }
}
