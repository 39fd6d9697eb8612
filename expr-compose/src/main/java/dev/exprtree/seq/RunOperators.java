package dev.exprtree.seq;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/** Operators that cut a sequence into consecutive pieces. */
final class RunOperators {
    private RunOperators() {}

    static <T> Seq<List<T>> chunk(Seq<T> source, int size) {
        return Stages.via(source, in -> new SeqCursor<List<T>>() {
            @Override
            boolean advance() {
                List<T> chunk = new ArrayList<>();
                while (chunk.size() < size && in.next()) {
                    chunk.add(in.current);
                }
                return !chunk.isEmpty() && emit(chunk);
            }
        });
    }

    static <T> Seq<List<T>> split(Seq<T> source, Predicate<? super T> separator) {
        return Stages.via(source, in -> new SeqCursor<List<T>>() {
            @Override
            boolean advance() {
                List<T> piece = new ArrayList<>();
                while (in.next()) {
                    if (separator.test(in.current)) {
                        return emit(piece);
                    }
                    piece.add(in.current);
                }
                return !piece.isEmpty() && emit(piece);
            }
        });
    }

    static <T> Seq<List<T>> segment(Seq<T> source, BiPredicate<? super T, ? super T> boundary) {
        return RunOperators.<T, List<T>>fold(source, boundary, first -> new ArrayList<>(), RunOperators::adding);
    }

    static <T, K> Seq<Grouped<K, T>> groupAdjacent(Seq<T> source, Function<? super T, ? extends K> key) {
        return RunOperators.<Pair<K, T>, Grouped<K, T>>fold(
                source.select(element -> new Pair<>(key.apply(element), element)),
                (previous, next) -> !Objects.equals(previous.first(), next.first()),
                first -> new Grouped<>(first.first(), new ArrayList<>()),
                (group, keyed) -> {
                    group.elements().add(keyed.second());
                    return group;
                });
    }

    static <T> Seq<Counted<T>> runLengthEncode(Seq<T> source) {
        return RunOperators.<T, Counted<T>>fold(
                source,
                (previous, next) -> !Objects.equals(previous, next),
                first -> new Counted<>(first, 0),
                (run, element) -> new Counted<>(run.key(), run.count() + 1));
    }

    private static <T> List<T> adding(List<T> run, T element) {
        run.add(element);
        return run;
    }

    /** Folds each run between two boundaries, from a state made for its first element. */
    private static <T, R> Seq<R> fold(
            Seq<T> source, BiPredicate<? super T, ? super T> boundary, Function<T, R> start, BiFunction<R, T, R> step) {
        return Stages.via(source, in -> new SeqCursor<R>() {
            // Whether the input stands on the first element of the next run.
            boolean pending;

            @Override
            boolean advance() {
                if (!pending && !in.next()) {
                    return false;
                }
                R run = start.apply(in.current);
                T previous;
                do {
                    previous = in.current;
                    run = step.apply(run, previous);
                    pending = in.next();
                } while (pending && !boundary.test(previous, in.current));
                return emit(run);
            }
        });
    }
}
