package dev.exprtree.seq;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Set operations and groupings, by the {@code equals} of a key. */
final class Keyed {
    private Keyed() {}

    static <T> Seq<T> distinctBy(Seq<T> source, Function<? super T, ?> key) {
        return Stages.filter(source, () -> {
            Set<Object> seen = KeyTables.set();
            return (T element) -> seen.add(key.apply(element));
        });
    }

    static <T> Seq<T> intersectBy(Seq<T> source, Seq<T> other, Function<? super T, ?> key) {
        return Stages.defer(
                () -> {
                    Set<Object> wanted = keysOf(other, key);
                    // Stopping at the last wanted key lets an infinite source end.
                    return wanted.isEmpty()
                            ? List.<T>of()
                            : source.where(element -> wanted.remove(key.apply(element)))
                                    .takeUntil(element -> wanted.isEmpty());
                },
                source,
                other);
    }

    static <T> Seq<T> exceptBy(Seq<T> source, Seq<T> other, Function<? super T, ?> key) {
        return Stages.defer(
                () -> {
                    Set<Object> seen = keysOf(other, key);
                    return source.where(element -> seen.add(key.apply(element)));
                },
                source,
                other);
    }

    static <T> Seq<T> without(Seq<T> source, Seq<T> other) {
        return Stages.defer(
                () -> {
                    Set<Object> unwanted = keysOf(other, element -> element);
                    return source.where(element -> !unwanted.contains(element));
                },
                source,
                other);
    }

    private static <T> Set<Object> keysOf(Seq<T> source, Function<? super T, ?> key) {
        Set<Object> keys = KeyTables.set();
        source.forEach(element -> keys.add(key.apply(element)));
        return keys;
    }

    static <T, U, K> Diff<T, U> diff(
            Seq<T> left,
            Seq<U> right,
            Function<? super T, ? extends K> leftKey,
            Function<? super U, ? extends K> rightKey) {
        List<U> rights = right.toList();
        Map<K, Queue<Integer>> unpaired = KeyTables.map();
        for (int i = 0; i < rights.size(); i++) {
            unpaired.computeIfAbsent(rightKey.apply(rights.get(i)), unused -> new ArrayDeque<>(1))
                    .add(i);
        }
        Diff<T, U> diff = new Diff<>(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        BitSet paired = new BitSet();
        left.forEach(element -> {
            Queue<Integer> positions = unpaired.get(leftKey.apply(element));
            if (positions == null || positions.isEmpty()) {
                diff.onlyLeft().add(element);
            } else {
                int position = positions.remove();
                paired.set(position);
                diff.both().add(new Pair<>(element, rights.get(position)));
            }
        });
        for (int i = paired.nextClearBit(0); i < rights.size(); i = paired.nextClearBit(i + 1)) {
            diff.onlyRight().add(rights.get(i));
        }
        return diff;
    }

    static <T, K> Seq<Grouped<K, T>> groupBy(Seq<T> source, Function<? super T, ? extends K> key) {
        return Stages.defer(
                () -> Seq.of(Results.<T, K>toLookup(source, key).entrySet())
                        .select(group -> new Grouped<>(group.getKey(), group.getValue())),
                source);
    }

    static <T, K> Seq<Counted<K>> countBy(Seq<T> source, Function<? super T, ? extends K> key) {
        return Stages.defer(
                () -> {
                    Map<K, long[]> counts = KeyTables.linkedMap();
                    source.forEach(element -> counts.computeIfAbsent(key.apply(element), unused -> new long[1])[0]++);
                    return Seq.of(counts.entrySet())
                            .select(count -> new Counted<>(count.getKey(), count.getValue()[0]));
                },
                source);
    }

    static <T> Seq<Indexed<T>> indexBy(Seq<T> source, Function<? super T, ?> key) {
        return Stages.map(source, () -> {
            Map<Object, long[]> counts = KeyTables.map();
            return (T element) ->
                    new Indexed<>(counts.computeIfAbsent(key.apply(element), unused -> new long[1])[0]++, element);
        });
    }

    @SuppressWarnings("NullAway") // A state that is in the map is null only if S allows it.
    static <T, K, S> Seq<Pair<K, S>> scanBy(
            Seq<T> source,
            Function<? super T, ? extends K> key,
            Function<? super K, ? extends S> seed,
            BiFunction<? super S, ? super T, ? extends S> step) {
        return Stages.map(source, () -> {
            Map<K, S> states = KeyTables.map();
            return (T element) -> {
                K found = key.apply(element);
                S state = step.apply(states.containsKey(found) ? states.get(found) : seed.apply(found), element);
                states.put(found, state);
                return new Pair<>(found, state);
            };
        });
    }
}
