package dev.exprtree.seq;

import java.util.function.BiFunction;

/** Folds that yield their intermediate states. */
final class Scans {
    private Scans() {}

    static <T, S> Seq<S> scan(Seq<T> source, S seed, BiFunction<? super S, ? super T, ? extends S> step) {
        return Stages.via(source, in -> new SeqCursor<S>() {
            boolean seeded;

            @Override
            boolean advance() {
                if (seeded) {
                    return in.next() && emit(step.apply(current, in.current));
                }
                seeded = true;
                return emit(seed);
            }
        });
    }

    static <T> Seq<T> scan(Seq<T> source, BiFunction<? super T, ? super T, ? extends T> step) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            boolean seeded;

            @Override
            boolean advance() {
                boolean first = !seeded;
                seeded = true;
                return in.next() && emit(first ? in.current : step.apply(current, in.current));
            }
        });
    }

    /** Folds an element in only once the next has come, so the last one never reaches the function. */
    static <T, S> Seq<S> preScan(Seq<T> source, S seed, BiFunction<? super S, ? super T, ? extends S> step) {
        return Stages.via(source, in -> new SeqCursor<S>() {
            boolean seeded;

            @Override
            boolean advance() {
                boolean first = !seeded;
                seeded = true;
                T previous = in.current;
                return in.next() && emit(first ? seed : step.apply(current, previous));
            }
        });
    }

    static <T, S> Seq<S> scanRight(Seq<T> source, S seed, BiFunction<? super T, ? super S, ? extends S> step) {
        return source.reverse()
                .<S>scan(seed, (state, element) -> step.apply(element, state))
                .reverse();
    }

    static <T, S> S aggregateRight(Seq<T> source, S seed, BiFunction<? super T, ? super S, ? extends S> step) {
        return source.reverse().<S>aggregate(seed, (state, element) -> step.apply(element, state));
    }
}
