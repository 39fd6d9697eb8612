package dev.exprtree.seq;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Operators that see an element with its position or with those around it. */
final class Neighbours {
    private Neighbours() {}

    static <T> Seq<Indexed<T>> index(Seq<T> source) {
        return Stages.map(source, () -> {
            long[] position = {0};
            return (T element) -> new Indexed<>(position[0]++, element);
        });
    }

    static <T, R> Seq<R> lag(
            Seq<T> source, int offset, BiFunction<? super T, ? super Optional<T>, ? extends R> result) {
        return Stages.map(source, () -> {
            Fifo<T> behind = new Fifo<>();
            return (T element) -> {
                behind.add(element);
                return result.apply(
                        element, behind.size() > offset ? Optional.ofNullable(behind.remove()) : Optional.empty());
            };
        });
    }

    static <T, R> Seq<R> lead(
            Seq<T> source, int offset, BiFunction<? super T, ? super Optional<T>, ? extends R> result) {
        return lookAhead(
                source,
                offset,
                (element, ahead) -> result.apply(
                        element, ahead.size() == offset ? Optional.ofNullable(ahead.newest()) : Optional.empty()));
    }

    static <T, R> Seq<R> countDown(
            Seq<T> source, int count, BiFunction<? super T, ? super OptionalInt, ? extends R> result) {
        return lookAhead(
                source,
                count,
                (element, ahead) -> result.apply(
                        element, ahead.size() < count ? OptionalInt.of(ahead.size()) : OptionalInt.empty()));
    }

    static <T> Seq<Tagged<T>> tagFirstLast(Seq<T> source) {
        return lookAhead(
                index(source),
                1,
                (element, ahead) -> new Tagged<>(element.value(), element.index() == 0, ahead.isEmpty()));
    }

    /** Shows each element with up to {@code distance} of those that follow it. */
    private static <T, R> Seq<R> lookAhead(Seq<T> source, int distance, BiFunction<T, Fifo<T>, R> result) {
        return Stages.via(source, in -> new SeqCursor<R>() {
            final Fifo<T> ahead = new Fifo<>();

            @Override
            boolean advance() {
                while (ahead.size() <= distance && in.next()) {
                    ahead.add(in.current);
                }
                return !ahead.isEmpty() && emit(result.apply(ahead.remove(), ahead));
            }
        });
    }

    static <T, R> Seq<R> pairwise(Seq<T> source, BiFunction<? super T, ? super T, ? extends R> result) {
        return Stages.via(source, in -> new SeqCursor<R>() {
            boolean primed;

            @Override
            boolean advance() {
                primed = primed || in.next();
                T previous = in.current;
                return in.next() && emit(result.apply(previous, in.current));
            }
        });
    }

    static <T> Seq<T> fillForward(Seq<T> source, Predicate<? super T> missing) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            boolean started;
            boolean seeded;

            @Override
            boolean advance() {
                if (!in.next()) {
                    return false;
                }
                // With nothing to fill from, an element is yielded as it is, and tested only when the next has come.
                seeded = seeded || (started && !missing.test(current));
                started = true;
                return emit(seeded && missing.test(in.current) ? current : in.current);
            }
        });
    }

    static <T> Seq<T> fillBackward(Seq<T> source, Predicate<? super T> missing) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            // The gap is kept, not counted, because one at the very end stays as it is.
            final Fifo<T> run = new Fifo<>();
            boolean filled;

            @Override
            boolean advance() {
                if (run.isEmpty()) {
                    filled = false;
                    while (!filled && in.next()) {
                        run.add(in.current);
                        filled = !missing.test(in.current);
                    }
                    if (run.isEmpty()) {
                        return false;
                    }
                }
                T original = run.remove();
                return emit(filled ? in.current : original);
            }
        });
    }
}
