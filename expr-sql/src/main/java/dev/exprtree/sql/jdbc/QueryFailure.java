package dev.exprtree.sql.jdbc;

import dev.exprtree.ExprException;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.plan.SqlPlan;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Says what a driver's exception means for the query, the connection and the caller's transaction. */
record QueryFailure(SQLException cause, Lease lease, Dialect dialect) {
    private static final int LONGEST_QUOTE = 2_000;

    ExprException of(SqlPlan plan, @Nullable Object[] values) {
        String text = plan.command().text();
        String statement = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        SqlPlan.Failure known = plan.failureIn(String.valueOf(cause.getMessage()));
        if (known == null) {
            return new ExprException(
                    dialect.name() + " could not run the query: " + cause.getMessage() + "\n    " + statement
                            + (hasState("22")
                                    ? "\nCheck that each property's type fits its column, and guard arithmetic that can fail."
                                    : "")
                            + (dialect.versionNote() != null ? "\n" + dialect.versionNote() : "")
                            + aboutConnection(),
                    cause);
        }
        Throwable raised = known.exception().apply(values);
        return new ExprException(
                "The query failed on a row: " + raised + "\n    " + statement + aboutConnection(),
                known.isCause() ? raised : cause);
    }

    private String aboutConnection() {
        Connection connection = lease.held();
        try {
            if (connection == null) {
                return "";
            } else if (!connection.isClosed()) {
                return dialect.has(Feature.ERRORS_ABORT_TRANSACTION) && lease.isInCallersTransaction()
                        ? "\nAfter a failed statement " + dialect.name()
                                + " may keep nothing of the open transaction, even if it is committed. Roll it back."
                        : "";
            }
        } catch (SQLException e) {
            cause.addSuppressed(e);
        }
        boolean isLost = cause.getCause() instanceof IOException || hasState("57") || hasState("08S");
        return isLost || lease.source() instanceof Connections.OfDataSource
                ? "\nThe connection is lost, and a transaction that was open on it is rolled back. Check that the server is running, and try again on a new connection."
                : "\nThe connection is closed. A query runs when its result is asked for: keep the connection open until then, or give Database.of a DataSource.";
    }

    private boolean hasState(String prefix) {
        return String.valueOf(cause.getSQLState()).startsWith(prefix);
    }
}
