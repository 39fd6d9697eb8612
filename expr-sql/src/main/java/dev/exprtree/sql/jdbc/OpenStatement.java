package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.plan.Command;
import dev.exprtree.sql.plan.SqlArray;
import java.lang.System.Logger;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One execution of a statement. Each call that may wait for the engine counts towards the session's time limit. */
final class OpenStatement implements RowSource {
    private static final int MANY_DIGITS = 1_000;

    private final PreparedStatement statement;
    private final @Nullable TimeLimit limit;
    private @Nullable ResultSet results;

    private OpenStatement(PreparedStatement statement, @Nullable TimeLimit limit) {
        this.statement = statement;
        this.limit = limit;
    }

    /** Runs a query. A fetch size of 0 leaves the choice to the driver. */
    static OpenStatement query(Session session, Command command, @Nullable Object[] values, int fetchSize)
            throws SQLException {
        return run(session, command, values, fetchSize, true);
    }

    /** Runs a command that gives no rows. */
    static void perform(Session session, Command command, @Nullable Object[] values) throws SQLException {
        run(session, command, values, 0, false).close();
    }

    private static OpenStatement run(
            Session session, Command command, @Nullable Object[] values, int fetchSize, boolean givesRows)
            throws SQLException {
        if (Session.LOG.isLoggable(Logger.Level.DEBUG)) {
            Session.LOG.log(
                    Logger.Level.DEBUG,
                    session.options().logsValues()
                            ? command.text() + " -- " + command.parameters(values)
                            : command.text());
        }
        try {
            OpenStatement open = new OpenStatement(prepare(session, command.text()), session.limit());
            try {
                open.configure(session, command.binders(), values, fetchSize);
                if (givesRows) {
                    open.results = session.timed(open.statement, open.statement::executeQuery);
                } else {
                    session.timed(open.statement, open.statement::execute);
                }
                return open;
            } catch (SQLException | RuntimeException | Error e) {
                Session.closeAfter(e, open);
                throw e;
            }
        } catch (StackOverflowError e) {
            // An embedded engine parses on the caller's stack. This is the error that a server gives at its own limit.
            throw new SQLException(
                    "The statement nests too deeply for the engine. Flatten its conditions.", "54001", e);
        }
    }

    private static PreparedStatement prepare(Session session, String text) throws SQLException {
        TimeLimit limit = session.limit();
        if (limit != null && session.dialect().has(Feature.UNSTOPPABLE_PREPARE)) {
            return DetachedPrepare.within(limit, session.lease(), text);
        }
        return session.lease().connection().prepareStatement(text);
    }

    private void configure(
            Session session,
            List<Function<@Nullable Object[], Object>> binders,
            @Nullable Object[] values,
            int fetchSize)
            throws SQLException {
        for (int i = 0; i < binders.size(); i++) {
            bind(i + 1, binders.get(i).apply(values), session.dialect());
        }
        if (fetchSize > 0) {
            statement.setFetchSize(fetchSize);
        }
        if (limit != null && session.dialect().has(Feature.LOCK_WAITS_IGNORE_CANCEL)) {
            statement.setQueryTimeout(limit.seconds());
        } else if (limit != null && session.dialect().has(Feature.CANCELS_BY_SESSION)) {
            limit.cancelBy(Cancellation.forH2(statement));
        }
    }

    private void bind(int position, Object value, Dialect dialect) throws SQLException {
        if (value instanceof Integer number) {
            statement.setInt(position, number);
        } else if (value instanceof Long number) {
            statement.setLong(position, number);
        } else if (value instanceof String text) {
            statement.setString(position, text);
        } else if (value instanceof BigDecimal decimal
                && dialect.has(Feature.SLOW_LONG_DECIMALS)
                && decimal.precision() + Math.abs((long) decimal.scale()) > MANY_DIGITS) {
            statement.setObject(position, decimal.toString(), Types.OTHER);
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

    @Override
    public @Nullable ResultSet next() throws SQLException {
        ResultSet rows = Objects.requireNonNull(results);
        return (limit == null ? rows.next() : limit.spend(statement, rows::next)) ? rows : null;
    }

    /** Makes the driver take in the rows that it has not read yet. */
    void bufferRest() throws SQLException {
        ResultSet rows = Objects.requireNonNull(results);
        TimeLimit.Call<Boolean> buffering = () -> {
            rows.setFetchSize(0);
            return true;
        };
        var unused = limit == null ? buffering.run() : limit.spend(statement, buffering);
    }

    @Override
    public void close() throws SQLException {
        try (statement) {
            ResultSet rows = results;
            if (rows != null && limit != null) {
                // A driver may read the remaining rows to be rid of them.
                limit.cleanUp(statement, () -> {
                    rows.close();
                    return true;
                });
            } else if (rows != null) {
                rows.close();
            }
        }
    }
}
