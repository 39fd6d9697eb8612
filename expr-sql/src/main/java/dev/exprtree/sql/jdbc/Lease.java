package dev.exprtree.sql.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A connection that is acquired when first needed, and released on close. */
final class Lease implements AutoCloseable {
    private final Connections connections;
    private @Nullable Connection connection;

    Lease(Connections connections) {
        this.connections = connections;
    }

    Connection connection() throws SQLException {
        if (connection == null) {
            connection = connections.acquire();
        }
        return connection;
    }

    /** Whether the connection, if it is still held, is closed. */
    boolean foundClosed() {
        try {
            return connection != null && connection.isClosed();
        } catch (SQLException e) {
            return false;
        }
    }

    @Override
    public void close() throws SQLException {
        Connection held = connection;
        connection = null;
        if (held != null) {
            connections.release(held);
        }
    }
}
