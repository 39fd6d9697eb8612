package dev.exprtree.sql.jdbc;

import dev.exprtree.ExprException;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.plan.Assembly;
import dev.exprtree.sql.plan.SqlPlan;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Runs plans on one connection. */
record Session(Lease lease, Dialect dialect, Options options) implements Assembly.Fetcher {
    private static final int LONGEST_QUOTE = 2_000;

    @Override
    public List<@Nullable Object> fetch(SqlPlan plan, @Nullable Object[] values) {
        List<@Nullable Object> rows = new ArrayList<>();
        BiFunction<Object, @Nullable Object[], @Nullable Object> reader = plan.reader();
        try (OpenStatement cursor = new OpenStatement(lease.connection(), plan, values, options);
                ResultSet results = cursor.execute(dialect, 0)) {
            while (results.next()) {
                rows.add(reader.apply(results, values));
            }
        } catch (SQLException e) {
            throw failure(e, plan, values);
        }
        finish(plan, rows, values);
        return rows;
    }

    void finish(SqlPlan plan, List<@Nullable Object> rows, @Nullable Object[] values) {
        if (plan.assembly() != null) {
            plan.assembly().finish(rows, values, this);
        }
    }

    private String adviceFor(SQLException cause) {
        if (lease.foundClosed()) {
            return "\nThe connection is closed. A query runs when its result is asked for: keep the connection open until then, or give Database.of a DataSource.";
        }
        boolean isAboutData = String.valueOf(cause.getSQLState()).startsWith("22");
        return isAboutData
                ? "\nCheck that each property's type fits its column, and guard arithmetic that can fail."
                : "";
    }

    ExprException failure(SQLException cause, SqlPlan plan, @Nullable Object[] values) {
        String text = plan.command().text();
        String statement = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        SqlPlan.Failure known = plan.failureIn(String.valueOf(cause.getMessage()));
        if (known == null) {
            return new ExprException(
                    dialect.name() + " could not run the query: " + cause.getMessage() + "\n    " + statement
                            + adviceFor(cause),
                    cause);
        }
        Throwable raised = known.exception().apply(values);
        return new ExprException(
                "The query failed on a row: " + raised + "\n    " + statement, known.isCause() ? raised : cause);
    }
}
