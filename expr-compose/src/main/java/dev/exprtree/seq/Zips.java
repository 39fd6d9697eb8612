package dev.exprtree.seq;

import dev.exprtree.ExprException;
import java.util.function.BiFunction;

/** Operators that read two or three sequences side by side. */
final class Zips {
    private Zips() {}

    static <T, U, R> Seq<R> zip(Seq<T> left, Seq<U> right, BiFunction<? super T, ? super U, ? extends R> result) {
        return Stages.via(left, right, (first, second) -> new SeqCursor<R>() {
            @Override
            boolean advance() {
                return first.next() && second.next() && emit(result.apply(first.current, second.current));
            }
        });
    }

    static <T, U, V> Seq<Triple<T, U, V>> zip(Seq<T> first, Seq<U> second, Seq<V> third) {
        Seq<Pair<T, U>> pairs = first.zip(second, Pair<T, U>::new);
        return pairs.zip(third, (pair, last) -> new Triple<T, U, V>(pair.first(), pair.second(), last));
    }

    static <T, U, R> Seq<R> equiZip(Seq<T> left, Seq<U> right, BiFunction<? super T, ? super U, ? extends R> result) {
        return Stages.via(left, right, (first, second) -> new SeqCursor<R>() {
            long length;

            @Override
            boolean advance() {
                boolean more = first.next();
                if (more != second.next()) {
                    throw new ExprException(
                            "equiZip: the " + (more ? "second" : "first") + " sequence ends after " + length
                                    + " elements and the other goes on. Use zip or zipLongest if their lengths may differ.");
                }
                length++;
                return more && emit(result.apply(first.current, second.current));
            }
        });
    }

    static <T, U, R> Seq<R> zipLongest(
            Seq<T> left,
            Seq<U> right,
            T leftPadding,
            U rightPadding,
            BiFunction<? super T, ? super U, ? extends R> result) {
        return Stages.via(left, right, (first, second) -> new SeqCursor<R>() {
            @Override
            boolean advance() {
                boolean hasFirst = first.next();
                boolean hasSecond = second.next();
                return (hasFirst || hasSecond)
                        && emit(result.apply(
                                hasFirst ? first.current : leftPadding, hasSecond ? second.current : rightPadding));
            }
        });
    }

    static <T, U, R> Seq<R> cartesian(Seq<T> left, Seq<U> right, BiFunction<? super T, ? super U, ? extends R> result) {
        return Stages.via(left, right, (first, second) -> new SeqCursor<R>() {
            final Replay<U> seconds = new Replay<>(second);
            int position;

            @Override
            boolean advance() {
                if (position == 0 || !seconds.has(position)) {
                    position = 0;
                    if (!first.next() || !seconds.has(0)) {
                        return false;
                    }
                }
                return emit(result.apply(first.current, seconds.get(position++)));
            }
        });
    }
}
