package dev.exprtree.seq;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a sequence. Making a cursor reads and opens nothing, so it cannot fail or leak.
 *
 * <p>It is pulled with {@link #next}, or pushes everything with {@link #drain}, which lets a source run its own loop.
 * It closes itself and its inputs at its end; whoever may stop earlier or fail closes it.
 */
abstract class SeqCursor<T> implements AutoCloseable {
    /** The element that the last successful {@link #next} moved to. */
    @SuppressWarnings("NullAway.Init")
    T current;

    private @Nullable SeqCursor<?> firstInput;
    private @Nullable SeqCursor<?> secondInput;
    private boolean started;
    private boolean closed;

    /** Emits the next element or returns false. It is not called again after that. */
    abstract boolean advance();

    /** Sends every element to the sink. It is called only on a cursor that was never pulled. */
    void push(Consumer<? super T> sink) {
        while (advance()) {
            sink.accept(current);
        }
    }

    /** All the elements, if they are a list with random access, which a push may then read in blocks. */
    @Nullable
    List<? extends T> asList() {
        return null;
    }

    /** Frees what the cursor holds besides its inputs. */
    void release() {}

    final boolean emit(T element) {
        current = element;
        return true;
    }

    final boolean next() {
        if (closed) {
            return false;
        }
        started = true;
        if (advance()) {
            return true;
        }
        close();
        return false;
    }

    final void drain(Consumer<? super T> sink) {
        if (started || closed) {
            while (next()) {
                sink.accept(current);
            }
        } else {
            started = true;
            push(sink);
            close();
        }
    }

    /** Makes closing this cursor close the inputs too. */
    final SeqCursor<T> owning(SeqCursor<?> first, @Nullable SeqCursor<?> second) {
        firstInput = first;
        secondInput = second;
        return this;
    }

    @SuppressWarnings("try")
    @Override
    public final void close() {
        if (!closed) {
            closed = true;
            try (SeqCursor<?> first = firstInput;
                    SeqCursor<?> second = secondInput) {
                release();
            }
        }
    }

    /** Closes the cursor while a failure is on its way out, which a second failure must not hide. */
    final void closeAfter(Throwable failure) {
        try {
            close();
        } catch (RuntimeException second) {
            if (second != failure) {
                failure.addSuppressed(second);
            }
        }
    }

    /** Closes every cursor, even if some fail to close. */
    static void closeAll(Iterable<? extends SeqCursor<?>> cursors) {
        try {
            cursors.forEach(SeqCursor::close);
        } catch (RuntimeException | Error failure) {
            cursors.forEach(cursor -> cursor.closeAfter(failure));
            throw failure;
        }
    }
}
