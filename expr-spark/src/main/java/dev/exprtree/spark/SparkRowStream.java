package dev.exprtree.spark;

import dev.exprtree.ExprException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Rows that are read a batch at a time. No job starts before the first is asked for. */
final class SparkRowStream implements Spliterator<@Nullable Object> {
    private final Supplier<Iterator<Row>> start;
    private final Function<Iterator<Row>, List<@Nullable Object>> nextBatch;
    private @Nullable Iterator<Row> fetched;
    private Iterator<@Nullable Object> batch = Collections.emptyIterator();
    private boolean isClosed;

    SparkRowStream(Supplier<Iterator<Row>> start, Function<Iterator<Row>, List<@Nullable Object>> nextBatch) {
        this.start = start;
        this.nextBatch = nextBatch;
    }

    @Override
    public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
        if (isClosed) {
            throw new ExprException("The stream is closed. Call stream() again to read the rows anew.");
        }
        if (!batch.hasNext()) {
            fetched = fetched != null ? fetched : start.get();
            batch = nextBatch.apply(fetched).iterator();
        }
        boolean hasRow = batch.hasNext();
        if (hasRow) {
            action.accept(batch.next());
        }
        return hasRow;
    }

    /** Spark runs a job only while a partition is being fetched, so there is only that partition to let go of. */
    void close() {
        isClosed = true;
        fetched = null;
        batch = Collections.emptyIterator();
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
