package dev.exprtree.seq;

import dev.exprtree.ExprException;
import dev.exprtree.relation.CollisionSampler;
import dev.exprtree.relation.KeyMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Operators that reduce a sequence to one element or collect it. */
final class Results {
    private static final int SMALLEST_DOUBLED = 8;

    private Results() {}

    static <T> void forEach(Seq<T> source, Consumer<? super T> action) {
        try (SeqCursor<T> in = source.cursor()) {
            in.drain(action);
        }
    }

    static <T, S> S aggregate(Seq<T> source, S seed, BiFunction<? super S, ? super T, ? extends S> step) {
        var fold = new Consumer<T>() {
            S state = seed;

            @Override
            public void accept(T element) {
                state = step.apply(state, element);
            }
        };
        source.forEach(fold);
        return fold.state;
    }

    static long count(Seq<?> source) {
        long[] count = {0};
        source.forEach(element -> count[0]++);
        return count[0];
    }

    static <T> boolean any(Seq<T> source, Predicate<? super T> predicate) {
        try (SeqCursor<T> in = source.cursor()) {
            while (in.next()) {
                if (predicate.test(in.current)) {
                    return true;
                }
            }
            return false;
        }
    }

    static <T> Optional<T> first(Seq<T> source) {
        try (SeqCursor<T> in = source.cursor()) {
            return in.next() ? Optional.ofNullable(in.current) : Optional.empty();
        }
    }

    static <T> Optional<T> single(Seq<T> source) {
        Single<T> result = trySingle(source);
        if (result.cardinality() == Single.Cardinality.MANY) {
            throw new ExprException(
                    "single found more than one element. Use first or trySingle if there may be several.");
        }
        return result.value();
    }

    static <T> Single<T> trySingle(Seq<T> source) {
        List<T> head = source.limit(2).toList();
        return switch (head.size()) {
            case 0 -> new Single<>(Single.Cardinality.ZERO, Optional.empty());
            case 1 -> new Single<>(Single.Cardinality.ONE, Optional.ofNullable(head.get(0)));
            default -> new Single<>(Single.Cardinality.MANY, Optional.empty());
        };
    }

    static <T> Optional<T> elementAtFromEnd(Seq<T> source, int index) {
        Fifo<T> tail = Basics.lastOf(source, index + 1L);
        return tail.size() > index ? Optional.ofNullable(tail.remove()) : Optional.empty();
    }

    static <T, C extends Collection<T>> C into(Seq<T> source, C target) {
        source.forEach(target::add);
        return target;
    }

    /** The set is the JDK's own unless that would be slow. */
    static <T> Set<T> toSet(Seq<T> source) {
        CollisionSampler sampler = new CollisionSampler();
        var result = new Object() {
            Set<T> set = new LinkedHashSet<>();
        };
        source.forEach(element -> {
            if (sampler.isDue()
                    && result.set instanceof LinkedHashSet<T> plain
                    && CollisionSampler.isCrowded(plain, element)) {
                result.set = Collections.newSetFromMap(KeyTables.linkedMap());
                result.set.addAll(plain);
            }
            result.set.add(element);
        });
        return result.set;
    }

    static <T, K, V> Map<K, V> toMap(
            Seq<T> source, Function<? super T, ? extends K> key, Function<? super T, ? extends V> value) {
        KeyMap<K, V> map = KeyTables.linkedMap();
        source.forEach(element -> {
            int size = map.size();
            K found = key.apply(element);
            map.put(found, value.apply(element));
            if (map.size() == size) {
                throw new ExprException("toMap found the key " + found
                        + " twice. Use toLookup to keep every element, or distinctBy to keep the first.");
            }
        });
        return map.finish();
    }

    static <T> List<T> toList(Seq<T> source) {
        ArrayList<T> list = new ArrayList<>();
        source.forEach(element -> {
            // Doubling copies a third less than the list's own growth by half.
            int size = list.size();
            if (size >= SMALLEST_DOUBLED && (size & (size - 1)) == 0) {
                list.ensureCapacity(2 * size);
            }
            list.add(element);
        });
        return list;
    }

    static <T, K> Map<K, List<T>> toLookup(Seq<T> source, Function<? super T, ? extends K> key) {
        KeyMap<K, List<T>> lookup = KeyTables.linkedMap();
        // Most keys of a join have one element, so the default capacity of ten would be wasted.
        source.forEach(element -> lookup.computeIfAbsent(key.apply(element), unused -> new ArrayList<>(2))
                .add(element));
        return lookup.finish();
    }

    static <T> T[] toArrayByIndex(Seq<T> source, ToIntFunction<? super T> index, IntFunction<T[]> newArray) {
        List<@Nullable T> slots = new ArrayList<>();
        source.forEach(element -> {
            int position = index.applyAsInt(element);
            if (position < 0 || position == Integer.MAX_VALUE) {
                throw new ExprException(
                        "toArrayByIndex got the index " + position + ", which no array has. Use toMap for such keys.");
            }
            while (slots.size() <= position) {
                slots.add(null);
            }
            slots.set(position, element);
        });
        return slots.toArray(newArray.apply(slots.size()));
    }

    static String toDelimitedString(Seq<?> source, String delimiter) {
        StringJoiner text = new StringJoiner(delimiter);
        source.forEach(element -> text.add(String.valueOf(element)));
        return text.toString();
    }

    static <T> Partition<T> partition(Seq<T> source, Predicate<? super T> predicate) {
        Partition<T> result = new Partition<>(new ArrayList<>(), new ArrayList<>());
        source.forEach(element -> (predicate.test(element) ? result.matching() : result.rest()).add(element));
        return result;
    }
}
