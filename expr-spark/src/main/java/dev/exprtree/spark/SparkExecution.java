package dev.exprtree.spark;

import dev.exprtree.ExprException;
import dev.exprtree.sql.plan.SqlPlan;
import java.util.Iterator;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** One run of a plan. */
final class SparkExecution {
    private final SqlPlan plan;
    private final @Nullable Object[] values;
    private final Dataset<Row> rows;

    SparkExecution(SparkCatalog catalog, SqlPlan plan, @Nullable Object[] values) {
        this.plan = plan;
        this.values = values;
        this.rows = SparkStatements.analyse(catalog, plan.command(), values);
    }

    Iterator<Row> collect() {
        return run(rows::collectAsList).iterator();
    }

    /** Fetches one partition at a time. */
    Iterator<Row> iterate() {
        Iterator<Row> fetched = run(rows::toLocalIterator);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return run(fetched::hasNext);
            }

            @Override
            public Row next() {
                return run(fetched::next);
            }
        };
    }

    private <R> R run(Supplier<R> step) {
        try {
            return step.get();
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            throw failure(e);
        }
    }

    private ExprException failure(Exception error) {
        Throwable reported = error;
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            SqlPlan.Failure known = plan.failureIn(String.valueOf(cause.getMessage()));
            if (known != null) {
                Throwable raised = known.exception().apply(values);
                return new ExprException(
                        "The query failed on a row: " + raised + SparkStatements.quote(plan.command()),
                        known.isCause() ? raised : cause);
            }
            reported = cause instanceof ArithmeticException ? cause : reported;
        }
        return SparkStatements.failure(reported, plan.command());
    }
}
