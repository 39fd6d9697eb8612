package dev.exprtree.seq;

import static dev.exprtree.types.Arguments.required;

import java.util.Arrays;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/** Operators that keep, drop, add or move elements by position. */
final class Positions {
    private Positions() {}

    static <T> Seq<T> keep(Seq<T> source, LongPredicate positions) {
        return Stages.filter(source, () -> {
            long[] position = {0};
            return (T element) -> positions.test(position[0]++);
        });
    }

    static <T> Seq<T> exclude(Seq<T> source, long start, long count) {
        return keep(source, position -> position < start || position - start >= count);
    }

    static <T> Seq<T> takeSkip(Seq<T> source, long take, long skip) {
        // The period may overflow a signed long.
        return keep(source, position -> Long.remainderUnsigned(position, take + skip) < take);
    }

    static <T> Seq<T> takeUntil(Seq<T> source, Predicate<? super T> predicate) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            boolean started;

            @Override
            boolean advance() {
                // An element is yielded whatever the test says, so the test waits until the next is asked for.
                boolean ended = started && predicate.test(current);
                started = true;
                return !ended && in.next() && emit(in.current);
            }
        });
    }

    static <T> Seq<T> insert(Seq<T> source, long index, Seq<T> inserted) {
        return Stages.via(source, inserted, (in, extra) -> new SeqCursor<T>() {
            long position;

            @Override
            boolean advance() {
                if (position == index && extra.next()) {
                    return emit(extra.current);
                }
                if (in.next()) {
                    position++;
                    return emit(in.current);
                }
                if (position < index) {
                    throw Limits.tooShort("insert", index, position);
                }
                return false;
            }
        });
    }

    static <T> Seq<T> replace(Seq<T> source, long index, T value) {
        return source.index().select(element -> element.index() == index ? value : element.value());
    }

    static <T> Seq<T> move(Seq<T> source, int from, int count, int to) {
        if (count == 0 || from == to) {
            return source;
        }
        // Moving a range back is moving what it jumps over forward.
        return to < from ? delay(source, to, from - to, count) : delay(source, from, count, to - from);
    }

    /** Holds back {@code count} elements from {@code start} until {@code distance} more have gone by. */
    private static <T> Seq<T> delay(Seq<T> source, long start, long count, long distance) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            final Fifo<T> held = new Fifo<>();
            long passed;

            @Override
            boolean advance() {
                while (passed == start && held.size() < count && in.next()) {
                    held.add(in.current);
                }
                if ((held.isEmpty() || passed < start + distance) && in.next()) {
                    passed++;
                    return emit(in.current);
                }
                return !held.isEmpty() && emit(held.remove());
            }
        });
    }

    static <T> Seq<T> pad(Seq<T> source, long width, T padding) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            long position;

            @Override
            boolean advance() {
                position++;
                return in.next() ? emit(in.current) : position <= width && emit(padding);
            }
        });
    }

    static <T> Seq<T> padStart(Seq<T> source, int width, T padding) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            final Fifo<T> head = new Fifo<>();
            int missing = -1;

            @Override
            boolean advance() {
                if (missing < 0) {
                    while (head.size() < width && in.next()) {
                        head.add(in.current);
                    }
                    missing = width - head.size();
                }
                if (missing > 0) {
                    missing--;
                    return emit(padding);
                }
                return head.isEmpty() ? in.next() && emit(in.current) : emit(head.remove());
            }
        });
    }

    static <T> Seq<T> bindByIndex(Seq<T> source, Seq<Integer> indices) {
        return Stages.via(source, indices, (in, wanted) -> new SeqCursor<T>() {
            final Replay<T> seen = new Replay<>(in);

            @Override
            boolean advance() {
                if (!wanted.next()) {
                    return false;
                }
                int index = Limits.atLeast(0, required(wanted.current, "index"), "index");
                if (!seen.has(index)) {
                    throw Limits.tooShort("bindByIndex", index + 1L, seen.size());
                }
                return emit(seen.get(index));
            }
        });
    }

    static <T> Seq<T> intersperse(Seq<T> source, T separator) {
        return source.<T>selectMany(element -> Arrays.asList(separator, element))
                .skip(1);
    }
}
