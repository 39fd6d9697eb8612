package dev.exprtree.seq;

import dev.exprtree.ExprException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sequence that reads its source once, as far as any pass has gone, and replays it, a failure included. Threads may
 * share it. A pass that stops early leaves the source open for the next, so close it when done.
 */
public final class MemoizedSeq<T extends @Nullable Object> extends Seq<T> implements AutoCloseable {
    private final Memory<T> memory;

    MemoizedSeq(Seq<T> source) {
        this(source.depth + 2, new Memory<>(source.cursor()));
    }

    private MemoizedSeq(int depth, Memory<T> memory) {
        super(depth, () -> new SeqCursor<T>() {
            int position;

            @Override
            boolean advance() {
                return memory.read(position++, this);
            }
        });
        this.memory = memory;
    }

    /** Closes the source; a pass that then needs more than was read is an error. */
    @Override
    public void close() {
        memory.close();
    }

    private static final class Memory<T> {
        private final SeqCursor<T> source;
        private final List<T> seen = new ArrayList<>();
        private @Nullable RuntimeException failure;
        private boolean complete;
        private boolean closed;

        Memory(SeqCursor<T> source) {
            this.source = source;
        }

        synchronized boolean read(int position, SeqCursor<T> reader) {
            if (position == seen.size() && !complete) {
                fetch();
            }
            return position < seen.size() && reader.emit(seen.get(position));
        }

        private void fetch() {
            if (failure != null) {
                throw failure;
            }
            if (closed) {
                throw new ExprException("The memoized sequence was closed after " + seen.size()
                        + " elements. Finish every pass before closing it.");
            }
            try {
                complete = !source.next();
            } catch (Throwable e) {
                failure = e instanceof RuntimeException same
                        ? same
                        : new ExprException("An earlier pass failed: " + e, e);
                source.closeAfter(e);
                throw e;
            }
            if (!complete) {
                seen.add(source.current);
            }
        }

        synchronized void close() {
            closed = true;
            source.close();
        }
    }
}
