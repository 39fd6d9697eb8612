package dev.exprtree.sql.jdbc;

import dev.exprtree.ExprException;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.plan.Assembly;
import dev.exprtree.sql.plan.SqlPlan;
import java.lang.System.Logger;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Runs the statements of one execution on one connection, within one time limit. */
final class Session implements Assembly.Fetcher, AutoCloseable {
    static final Logger LOG = System.getLogger("dev.exprtree.sql");

    private final Lease lease;
    private final Dialect dialect;
    private final Options options;
    private final @Nullable TimeLimit limit;

    Session(Lease lease, Dialect dialect, Options options) {
        this.lease = lease;
        this.dialect = dialect;
        this.options = options;
        Duration timeout = options.timeout();
        this.limit = timeout == null ? null : new TimeLimit(timeout, dialect.has(Feature.REMOTE) ? lease : null);
    }

    Lease lease() {
        return lease;
    }

    Dialect dialect() {
        return dialect;
    }

    Options options() {
        return options;
    }

    @Nullable
    TimeLimit limit() {
        return limit;
    }

    <R> R timed(Statement statement, TimeLimit.Call<R> call) throws SQLException {
        return limit == null ? call.run() : limit.spend(statement, call);
    }

    <R> R cleanUp(Statement statement, TimeLimit.Call<R> call) throws SQLException {
        return limit == null ? call.run() : limit.cleanUp(statement, call);
    }

    List<@Nullable Object> fetch(SqlPlan plan, @Nullable Object[] values) {
        List<@Nullable Object> rows = read(plan, values);
        finish(plan, rows, values);
        return rows;
    }

    @Override
    public List<@Nullable Object> read(SqlPlan plan, @Nullable Object[] values) {
        List<@Nullable Object> rows = new ArrayList<>();
        BiFunction<Object, @Nullable Object[], @Nullable Object> reader = plan.reader();
        try (OpenStatement statement = query(plan, values, 0)) {
            for (ResultSet row = statement.next(); row != null; row = statement.next()) {
                rows.add(reader.apply(row, values));
            }
        } catch (SQLException e) {
            throw failure(e, plan, values);
        }
        return rows;
    }

    OpenStatement query(SqlPlan plan, @Nullable Object[] values, int fetchSize) throws SQLException {
        try {
            return OpenStatement.query(this, dialect.installation().toRun(plan.command(), values), values, fetchSize);
        } catch (SQLException | OutOfMemoryError e) {
            Connection connection = lease.held();
            if (connection != null && dialect.has(Feature.RESULTS_BLOCK_CONNECTION)) {
                // The driver may have left a part of an answer unread.
                if (e instanceof SQLException) {
                    BlockingResult.abortUnlessInStep(this, connection);
                } else {
                    Lease.abort(connection);
                }
            }
            throw e;
        }
    }

    void finish(SqlPlan plan, List<@Nullable Object> rows, @Nullable Object[] values) {
        if (plan.assembly() != null) {
            plan.assembly().finish(rows, values, this);
        }
    }

    /** Describes a failure. The advice depends on the connection, so call it before that is released. */
    ExprException failure(SQLException cause, SqlPlan plan, @Nullable Object[] values) {
        return new QueryFailure(cause, lease, dialect).of(plan, values);
    }

    /** Closes something without hiding the failure that is on its way to the caller. */
    static void closeAfter(Throwable failure, AutoCloseable resource) {
        try {
            resource.close();
        } catch (Exception e) {
            failure.addSuppressed(e);
        }
    }

    @Override
    public void close() throws SQLException {
        if (limit != null) {
            limit.disarm();
        }
        lease.close();
    }
}
