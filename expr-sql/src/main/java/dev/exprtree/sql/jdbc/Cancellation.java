package dev.exprtree.sql.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Stops a running statement. Embedded H2 is told through its session, as its statements' own cancel does not reach into
 * the fetch of a lazy result, and stays with the cached command to fail its next execution.
 */
record Cancellation(@Nullable Object h2Session) {
    static final Cancellation BY_STATEMENT = new Cancellation(null);

    static Cancellation forH2(Statement statement) throws SQLException {
        Connection connection = statement.getConnection().unwrap(Connection.class);
        try {
            Object session = connection.getClass().getMethod("getSession").invoke(connection);
            boolean isEmbedded = session != null && session.getClass().getName().equals("org.h2.engine.SessionLocal");
            return isEmbedded ? new Cancellation(session) : BY_STATEMENT;
        } catch (ReflectiveOperationException e) {
            // A wrapper hides the driver's connection.
            return BY_STATEMENT;
        }
    }

    void send(Statement statement) {
        try {
            if (h2Session == null) {
                statement.cancel();
            } else {
                h2Session.getClass().getMethod("cancel").invoke(h2Session);
            }
        } catch (SQLException | ReflectiveOperationException e) {
            Session.LOG.log(System.Logger.Level.WARNING, "Cannot stop a statement that ran out of time", e);
        }
    }

    /** Takes back a cancel that the statement ended without noticing. */
    void withdraw() {
        if (h2Session != null) {
            try {
                Class<?> type = h2Session.getClass();
                Object timeout = type.getMethod("getQueryTimeout").invoke(h2Session);
                type.getMethod("setQueryTimeout", int.class).invoke(h2Session, timeout);
            } catch (ReflectiveOperationException e) {
                Session.LOG.log(System.Logger.Level.WARNING, "Cannot withdraw a cancel", e);
            }
        }
    }
}
