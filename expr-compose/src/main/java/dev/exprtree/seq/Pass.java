package dev.exprtree.seq;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** One pass over a {@link Seq}, for a loop that may leave early: closing it releases the sources. Not for sharing between threads. */
public final class Pass<T extends @Nullable Object> implements Iterable<T>, AutoCloseable {
    private final SeqCursor<T> cursor;
    private boolean ready;

    Pass(SeqCursor<T> cursor) {
        this.cursor = cursor;
    }

    /** Returns an iterator that goes on from where the pass stands. */
    @Override
    public Iterator<T> iterator() {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                try {
                    ready = ready || cursor.next();
                    return ready;
                } catch (Throwable failure) {
                    cursor.closeAfter(failure);
                    throw failure;
                }
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                ready = false;
                return cursor.current;
            }
        };
    }

    /** Ends the pass and closes its sources. */
    @Override
    public void close() {
        ready = false;
        cursor.close();
    }
}
