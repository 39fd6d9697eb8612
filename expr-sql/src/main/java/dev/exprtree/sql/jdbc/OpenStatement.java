package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.plan.Command;
import dev.exprtree.sql.plan.SqlArray;
import dev.exprtree.sql.plan.SqlPlan;
import java.lang.System.Logger;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One execution of a statement. */
final class OpenStatement implements AutoCloseable {
    private static final Logger LOG = System.getLogger("dev.exprtree.sql");

    private final SqlPlan plan;
    private final @Nullable Object[] values;
    private final Options options;
    private final PreparedStatement statement;
    private int earlierTimeout = -1;
    private @Nullable CompletableFuture<Boolean> deadline;

    OpenStatement(Connection connection, SqlPlan plan, @Nullable Object[] values, Options options) throws SQLException {
        this.plan = plan;
        this.values = values;
        this.options = options;
        if (LOG.isLoggable(Logger.Level.DEBUG)) {
            Command command = plan.command();
            LOG.log(
                    Logger.Level.DEBUG,
                    options.logsValues() ? command.text() + " -- " + command.parameters(values) : command.text());
        }
        try {
            this.statement = connection.prepareStatement(plan.command().text());
        } catch (StackOverflowError e) {
            throw tooDeep(e);
        }
    }

    /** Runs the statement. The result is closed with this cursor. */
    ResultSet execute(Dialect dialect, int fetchSize) throws SQLException {
        List<Function<@Nullable Object[], Object>> binders = plan.command().binders();
        for (int i = 0; i < binders.size(); i++) {
            bind(i + 1, binders.get(i).apply(values));
        }
        if (fetchSize > 0) {
            statement.setFetchSize(fetchSize);
        }
        Duration timeout = options.timeout();
        if (timeout != null) {
            limitTime(timeout, dialect);
        }
        try {
            return statement.executeQuery();
        } catch (StackOverflowError e) {
            throw tooDeep(e);
        }
    }

    /** An embedded engine parses on the caller's stack. This is the error that a server gives at its own limit. */
    private static SQLException tooDeep(StackOverflowError cause) {
        return new SQLException(
                "The statement nests too deeply for the engine. Flatten its conditions.", "54001", cause);
    }

    private void bind(int position, Object value) throws SQLException {
        if (value instanceof Integer number) {
            statement.setInt(position, number);
        } else if (value instanceof Long number) {
            statement.setLong(position, number);
        } else if (value instanceof String text) {
            statement.setString(position, text);
        } else if (value instanceof SqlArray array) {
            statement.setArray(
                    position,
                    statement
                            .getConnection()
                            .createArrayOf(array.elementType(), array.elements().toArray()));
        } else {
            statement.setObject(position, value);
        }
    }

    private void limitTime(Duration timeout, Dialect dialect) throws SQLException {
        int seconds =
                (int) Math.min(timeout.getSeconds(), Integer.MAX_VALUE / 1000 - 1) + (timeout.getNano() > 0 ? 1 : 0);
        earlierTimeout = statement.getQueryTimeout();
        statement.setQueryTimeout(seconds);
        if (dialect.has(Feature.TIMEOUT_NEEDS_CANCEL)) {
            deadline = new CompletableFuture<Boolean>().completeOnTimeout(true, seconds, TimeUnit.SECONDS);
            var unused = deadline.thenAccept(this::cancelIf);
        }
    }

    private synchronized void cancelIf(boolean isLate) {
        try {
            if (isLate && !statement.isClosed()) {
                statement.cancel();
            }
        } catch (SQLException e) {
            LOG.log(Logger.Level.WARNING, "Cannot stop a statement that ran out of time", e);
        }
    }

    /** Stops the clock, as the pace at which a stream is read is the caller's own. */
    void stopClock() {
        if (deadline != null) {
            deadline.complete(false);
        }
    }

    @Override
    public void close() throws SQLException {
        stopClock();
        try (statement) {
            // H2 keeps a statement's timeout for the whole session.
            if (earlierTimeout >= 0 && !statement.isClosed()) {
                statement.setQueryTimeout(earlierTimeout);
            }
        }
    }
}
