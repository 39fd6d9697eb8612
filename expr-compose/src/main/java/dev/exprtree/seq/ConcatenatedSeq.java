package dev.exprtree.seq;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Two sequences end to end. Nested ones are walked with a stack, so a chain of any length is one stage. */
final class ConcatenatedSeq<T> implements Supplier<SeqCursor<T>> {
    private final Seq<T> head;
    private final Seq<T> tail;

    private ConcatenatedSeq(Seq<T> head, Seq<T> tail) {
        this.head = head;
        this.tail = tail;
    }

    static <T> Seq<T> of(Seq<T> head, Seq<T> tail) {
        return new Seq<>(Math.max(depthWith(head), depthWith(tail)), new ConcatenatedSeq<>(head, tail));
    }

    private static <T> int depthWith(Seq<T> part) {
        return part.opener instanceof ConcatenatedSeq<T> ? part.depth : part.depth + 1;
    }

    @Override
    public SeqCursor<T> get() {
        Deque<Seq<T>> pending = new ArrayDeque<>(List.of(head, tail));
        return new FlatCursor<T>() {
            @Override
            @Nullable
            SeqCursor<T> nextPart() {
                Seq<T> part = pending.poll();
                while (part != null && part.opener instanceof ConcatenatedSeq<T> nested) {
                    pending.push(nested.tail);
                    part = nested.head;
                }
                return part == null ? null : part.cursor();
            }
        };
    }
}
