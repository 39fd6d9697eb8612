package dev.exprtree.seq;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hash joins. The indexed side is read and closed before the streamed side is opened. */
final class SeqJoins {
    private SeqJoins() {}

    static <T, U, K, R> Seq<R> inner(
            Seq<T> left,
            Seq<U> right,
            Function<? super T, ? extends K> leftKey,
            Function<? super U, ? extends K> rightKey,
            BiFunction<? super T, ? super U, ? extends R> result) {
        return Stages.defer(
                () -> {
                    Map<K, List<U>> index = right.toLookup(rightKey);
                    // Most keys have one match, which a singleton reaches with one load less.
                    index.replaceAll((key, matches) ->
                            matches.size() == 1 ? Collections.singletonList(matches.get(0)) : matches);
                    return index.isEmpty()
                            ? List.<R>of()
                            : SeqJoins.<T, U, R>probe(left, element -> index.get(leftKey.apply(element)), result);
                },
                left,
                right);
    }

    static <T, U, K, R> Seq<R> left(
            Seq<T> left,
            Seq<U> right,
            Function<? super T, ? extends K> leftKey,
            Function<? super U, ? extends K> rightKey,
            BiFunction<? super T, ? super Optional<U>, ? extends R> result) {
        return Stages.defer(
                () -> {
                    Map<K, List<U>> index = right.toLookup(rightKey);
                    List<U> noMatch = Collections.singletonList(null);
                    return SeqJoins.<T, U, R>probe(
                            left,
                            element -> index.getOrDefault(leftKey.apply(element), noMatch),
                            (element, match) -> result.apply(element, Optional.ofNullable(match)));
                },
                left,
                right);
    }

    static <T, U, K, R> Seq<R> right(
            Seq<T> left,
            Seq<U> right,
            Function<? super T, ? extends K> leftKey,
            Function<? super U, ? extends K> rightKey,
            BiFunction<? super Optional<T>, ? super U, ? extends R> result) {
        return SeqJoins.<U, T, K, R>left(
                right, left, rightKey, leftKey, (element, match) -> result.apply(match, element));
    }

    static <T, U, K, R> Seq<R> full(
            Seq<T> left,
            Seq<U> right,
            Function<? super T, ? extends K> leftKey,
            Function<? super U, ? extends K> rightKey,
            BiFunction<? super Optional<T>, ? super Optional<U>, ? extends R> result) {
        return Stages.defer(
                () -> {
                    Seq<Pair<K, U>> rights =
                            Seq.of(right.select(element -> new Pair<K, U>(rightKey.apply(element), element))
                                    .toList());
                    Map<K, List<Pair<K, U>>> index = rights.toLookup(Pair::first);
                    Set<K> unmatched = KeyTables.set();
                    unmatched.addAll(index.keySet());
                    List<Pair<K, U>> noMatch = Collections.singletonList(null);
                    Seq<R> fromLeft = SeqJoins.<T, Pair<K, U>, R>probe(
                            left,
                            element -> {
                                K key = leftKey.apply(element);
                                unmatched.remove(key);
                                return index.getOrDefault(key, noMatch);
                            },
                            (element, match) -> result.apply(
                                    Optional.ofNullable(element),
                                    Optional.ofNullable(match).map(Pair::second)));
                    return fromLeft.concat(rights.where(keyed -> unmatched.contains(keyed.first()))
                            .select(keyed -> result.apply(Optional.empty(), Optional.ofNullable(keyed.second()))));
                },
                left,
                right);
    }

    static <T, U, K, R> Seq<R> group(
            Seq<T> left,
            Seq<U> right,
            Function<? super T, ? extends K> leftKey,
            Function<? super U, ? extends K> rightKey,
            BiFunction<? super T, ? super List<U>, ? extends R> result) {
        return Stages.defer(
                () -> {
                    Map<K, List<U>> index = right.toLookup(rightKey);
                    index.replaceAll((key, shared) -> Collections.unmodifiableList(shared));
                    return left.<R>select(element ->
                            result.apply(element, index.getOrDefault(leftKey.apply(element), Collections.emptyList())));
                },
                left,
                right);
    }

    static <T, U, K> Seq<JoinedGroup<K, T, U>> fullGroup(
            Seq<T> left,
            Seq<U> right,
            Function<? super T, ? extends K> leftKey,
            Function<? super U, ? extends K> rightKey) {
        return Stages.defer(
                () -> {
                    Map<K, JoinedGroup<K, T, U>> groups = KeyTables.linkedMap();
                    Function<K, JoinedGroup<K, T, U>> empty =
                            key -> new JoinedGroup<>(key, new ArrayList<>(), new ArrayList<>());
                    left.forEach(element -> groups.computeIfAbsent(leftKey.apply(element), empty)
                            .left()
                            .add(element));
                    right.forEach(element -> groups.computeIfAbsent(rightKey.apply(element), empty)
                            .right()
                            .add(element));
                    return groups.values();
                },
                left,
                right);
    }

    private static <T, U, R> Seq<R> probe(
            Seq<T> source,
            Function<T, @Nullable List<U>> lookup,
            BiFunction<? super T, ? super U, ? extends R> result) {
        return Stages.via(source, in -> new SeqCursor<R>() {
            @Nullable
            List<U> matches;

            int position;

            @Override
            boolean advance() {
                while (matches == null || position == matches.size()) {
                    if (!in.next()) {
                        return false;
                    }
                    matches = lookup.apply(in.current);
                    position = 0;
                }
                return emit(result.apply(in.current, matches.get(position++)));
            }

            @Override
            void push(Consumer<? super R> sink) {
                in.drain(element -> {
                    List<U> found = lookup.apply(element);
                    if (found != null) {
                        for (int i = 0, size = found.size(); i < size; i++) {
                            sink.accept(result.apply(element, found.get(i)));
                        }
                    }
                });
            }
        });
    }
}
