package dev.exprtree.seq;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The elements of several cursors in turn, with one open at a time. */
abstract class FlatCursor<T> extends SeqCursor<T> {
    private @Nullable SeqCursor<T> part;

    /** Returns the next cursor, or null after the last. */
    abstract @Nullable SeqCursor<T> nextPart();

    @Override
    final boolean advance() {
        while (part == null || !part.next()) {
            part = nextPart();
            if (part == null) {
                return false;
            }
        }
        return emit(part.current);
    }

    @Override
    final void push(Consumer<? super T> sink) {
        for (part = nextPart(); part != null; part = nextPart()) {
            part.drain(sink);
        }
    }

    @Override
    final void release() {
        if (part != null) {
            part.close();
        }
    }
}
