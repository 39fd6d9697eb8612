package dev.exprtree.sql.jdbc;

import dev.exprtree.ExprException;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.plan.SqlPlan;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rows of a plan, read as they are asked for. Nothing is opened before the first, and all is closed after the last. */
final class JdbcRowStream implements Spliterator<@Nullable Object> {
    /** The rows in one round trip, and the owners whose collections are loaded together. */
    private static final int BATCH = 1_000;

    private final Session session;
    private final SqlPlan plan;
    private final @Nullable Object[] values;
    private final List<@Nullable Object> batch = new ArrayList<>();
    private int next;
    private boolean isExhausted;
    private boolean isClosed;
    private @Nullable StreamingTransaction transaction;
    private @Nullable OpenStatement cursor;
    private @Nullable ResultSet results;

    JdbcRowStream(Session session, SqlPlan plan, @Nullable Object[] values) {
        this.session = session;
        this.plan = plan;
        this.values = values;
    }

    @Override
    public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
        boolean isSound = false;
        try {
            if (next == batch.size() && !isExhausted) {
                fill();
            }
            boolean hasRow = next < batch.size();
            if (hasRow) {
                action.accept(batch.get(next++));
            }
            isSound = true;
            return hasRow;
        } catch (SQLException e) {
            throw session.failure(e, plan, values);
        } finally {
            if (!isSound) {
                closeAfterFailure();
            }
        }
    }

    private void fill() throws SQLException {
        if (isClosed) {
            throw new ExprException("The stream is closed. Call stream() again to read the rows anew.");
        }
        ResultSet rows = results != null ? results : open();
        batch.clear();
        next = 0;
        int wanted = plan.assembly() == null ? 1 : BATCH;
        while (batch.size() < wanted && !isExhausted) {
            isExhausted = !rows.next();
            if (!isExhausted) {
                batch.add(plan.reader().apply(rows, values));
            }
        }
        session.finish(plan, batch, values);
        if (isExhausted) {
            release();
        }
    }

    private ResultSet open() throws SQLException {
        Connection connection = session.lease().connection();
        if (session.dialect().has(Feature.STREAMS_IN_TRANSACTION)) {
            transaction = StreamingTransaction.join(connection);
        }
        cursor = new OpenStatement(connection, plan, values, session.options());
        results = cursor.execute(session.dialect(), BATCH);
        cursor.stopClock();
        return results;
    }

    void close() {
        try {
            release();
        } catch (SQLException e) {
            throw session.failure(e, plan, values);
        }
    }

    private void closeAfterFailure() {
        batch.clear();
        next = 0;
        try {
            release();
        } catch (SQLException e) {
            // The failure that is on its way to the caller is the one that matters.
            System.getLogger("dev.exprtree.sql").log(System.Logger.Level.WARNING, "Cannot close a failed stream", e);
        }
    }

    @SuppressWarnings("try") // The resources are named only to be closed, last first.
    private void release() throws SQLException {
        if (!isClosed) {
            try (Lease lease = session.lease();
                    StreamingTransaction ownTransaction = transaction;
                    OpenStatement ownCursor = cursor;
                    ResultSet ownResults = results) {
                isClosed = true;
            }
        }
    }

    @Override
    public @Nullable Spliterator<@Nullable Object> trySplit() {
        return null;
    }

    @Override
    public long estimateSize() {
        return Long.MAX_VALUE;
    }

    @Override
    public int characteristics() {
        return ORDERED;
    }
}
