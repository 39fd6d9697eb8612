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
    private @Nullable RowSource source;

    JdbcRowStream(Session session, SqlPlan plan, @Nullable Object[] values) {
        this.session = session;
        this.plan = plan;
        this.values = values;
    }

    @Override
    public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
        try {
            boolean hasRow = hasRow();
            if (hasRow) {
                action.accept(batch.get(next++));
            }
            return hasRow;
        } catch (Throwable e) { // A consumer may throw a checked exception without declaring it.
            batch.clear();
            next = 0;
            isExhausted = false;
            Session.closeAfter(e, this::release);
            throw e;
        }
    }

    private boolean hasRow() {
        try {
            if (next == batch.size() && !isExhausted) {
                fill();
            }
            return next < batch.size();
        } catch (SQLException e) {
            throw session.failure(e, plan, values);
        }
    }

    private void fill() throws SQLException {
        if (isClosed) {
            throw new ExprException("The stream is closed. Call stream() again to read the rows anew.");
        }
        RowSource rows = source != null ? source : open();
        batch.clear();
        next = 0;
        int wanted = plan.assembly() == null ? 1 : BATCH;
        while (batch.size() < wanted && !isExhausted) {
            ResultSet row = rows.next();
            isExhausted = row == null;
            if (row != null) {
                batch.add(plan.reader().apply(row, values));
            }
        }
        session.finish(plan, batch, values);
        if (isExhausted) {
            release();
        }
    }

    private RowSource open() throws SQLException {
        Lease lease = session.lease();
        Connection connection = lease.connection();
        if (session.dialect().has(Feature.RESULTS_BLOCK_CONNECTION)) {
            source = new BlockingResult(session, connection, () -> session.query(plan, values, BATCH));
            return source;
        } else if (session.dialect().has(Feature.STREAMS_IN_TRANSACTION)) {
            // A transaction of ours would take in whatever else is written on the connection.
            if (connection.getAutoCommit() && lease.source().areExclusive()) {
                lease.begin();
            }
            if (connection.getAutoCommit() || session.limit() != null) {
                DeclaredCursor cursor = new DeclaredCursor(session, BATCH);
                source = cursor;
                cursor.declare(plan.command(), values);
                return cursor;
            }
        }
        source = session.query(plan, values, BATCH);
        return source;
    }

    void close() {
        try {
            release();
        } catch (SQLException e) {
            throw session.failure(e, plan, values);
        }
    }

    private void release() throws SQLException {
        if (!isClosed) {
            isClosed = true;
            try (session) {
                if (source != null) {
                    source.close();
                }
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
