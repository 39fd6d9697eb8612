package dev.exprtree.sql.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A connection that is acquired when first needed, and released on close. */
final class Lease implements AutoCloseable {
    private final Connections connections;
    private @Nullable Connection connection;
    private @Nullable StreamingTransaction transaction;

    Lease(Connections connections) {
        this.connections = connections;
    }

    Connections source() {
        return connections;
    }

    /** The connection, ready to take a statement. */
    Connection connection() throws SQLException {
        if (connection == null) {
            connection = connections.acquire();
        }
        BlockingResult.makeWayOn(connection);
        return connection;
    }

    /** The connection, if it is held now. */
    @Nullable
    Connection held() {
        return connection;
    }

    /** Begins a transaction that lasts until the release. Only for an exclusive connection with autocommit on. */
    void begin() throws SQLException {
        transaction = new StreamingTransaction(connection());
    }

    boolean isInCallersTransaction() throws SQLException {
        return connection != null && transaction == null && !connection.getAutoCommit();
    }

    /** Moves the duty to release the connection to a new lease. */
    Lease handOver() {
        Lease heir = new Lease(connections);
        heir.connection = connection;
        connection = null;
        return heir;
    }

    /** Ends a connection whose state is not known, so that nobody gets answers from it. */
    static void abort(Connection connection) {
        try {
            connection.abort(Runnable::run);
            // A pool discards a connection when it sees a call on it fail.
            connection.createStatement().close();
        } catch (SQLException e) {
            Session.LOG.log(System.Logger.Level.DEBUG, "Aborted a connection", e);
        }
    }

    @Override
    public void close() throws SQLException {
        Connection held = connection;
        connection = null;
        if (held == null) {
            return;
        }
        try {
            if (transaction != null) {
                transaction.close();
            }
        } finally {
            connections.release(held);
        }
    }
}
