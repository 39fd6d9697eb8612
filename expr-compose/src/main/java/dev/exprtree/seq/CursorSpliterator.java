package dev.exprtree.seq;

import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Feeds a stream from a cursor, which it closes at the end and on a failure. */
final class CursorSpliterator<T> extends Spliterators.AbstractSpliterator<T> {
    private final SeqCursor<T> cursor;

    private CursorSpliterator(SeqCursor<T> cursor) {
        super(Long.MAX_VALUE, ORDERED);
        this.cursor = cursor;
    }

    static <T> Stream<T> stream(SeqCursor<T> cursor) {
        return StreamSupport.stream(new CursorSpliterator<>(cursor), false).onClose(cursor::close);
    }

    @Override
    public boolean tryAdvance(Consumer<? super T> action) {
        try {
            if (!cursor.next()) {
                return false;
            }
            action.accept(cursor.current);
            return true;
        } catch (Throwable failure) {
            cursor.closeAfter(failure);
            throw failure;
        }
    }

    @Override
    public void forEachRemaining(Consumer<? super T> action) {
        try (cursor) {
            cursor.drain(action);
        }
    }
}
