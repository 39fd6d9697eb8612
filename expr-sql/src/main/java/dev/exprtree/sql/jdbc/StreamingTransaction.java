package dev.exprtree.sql.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** The transaction that a stream needs, on a connection that it has to itself and that came with autocommit on. */
final class StreamingTransaction implements AutoCloseable {
    private final Connection connection;

    StreamingTransaction(Connection connection) throws SQLException {
        this.connection = connection;
        connection.setAutoCommit(false);
    }

    @Override
    public void close() throws SQLException {
        try {
            requireAlive();
        } finally {
            restoreAutocommit();
        }
    }

    /** A data source may have lent the connection to others after all, and a failed transaction commits silently. */
    private void requireAlive() throws SQLException {
        try (Statement probe = connection.createStatement()) {
            probe.execute("SELECT 1");
        } catch (SQLException e) {
            throw new SQLException(
                    "The stream's transaction failed, so anything written on its connection while it was open is"
                            + " rolled back: " + e.getMessage(),
                    e.getSQLState(),
                    e);
        }
    }

    private void restoreAutocommit() throws SQLException {
        try {
            if (!connection.isClosed()) {
                connection.setAutoCommit(true);
            }
        } catch (SQLException e) {
            Lease.abort(connection);
            throw e;
        }
    }
}
