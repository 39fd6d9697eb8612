package dev.exprtree.sql.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps autocommit off for as long as any stream on a connection needs that. */
final class StreamingTransaction implements AutoCloseable {
    /** The open streams of each connection on which autocommit was on. */
    private static final Map<Connection, Integer> STREAMS = Collections.synchronizedMap(new WeakHashMap<>());

    private final Connection connection;

    private StreamingTransaction(Connection connection) {
        this.connection = connection;
    }

    /** Null if the connection is in the caller's own transaction. */
    static @Nullable StreamingTransaction join(Connection connection) throws SQLException {
        if (connection.getAutoCommit()) {
            connection.setAutoCommit(false);
            STREAMS.put(connection, 1);
        } else if (STREAMS.computeIfPresent(connection, (key, count) -> count + 1) == null) {
            return null;
        }
        return new StreamingTransaction(connection);
    }

    /** This commits, so whatever the caller wrote meanwhile is kept, as autocommit had promised. */
    @Override
    public void close() throws SQLException {
        if (STREAMS.computeIfPresent(connection, (key, count) -> count == 1 ? null : count - 1) == null
                && !connection.isClosed()) {
            connection.setAutoCommit(true);
        }
    }
}
