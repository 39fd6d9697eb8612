package dev.exprtree.seq;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Extremes, ranks, partial sorts and shuffles. Null keys sort last and are no extreme, as in a query. */
final class Orders {
    private Orders() {}

    static <T, K extends Comparable<? super K>> Comparator<T> ascending(
            Function<? super T, ? extends @Nullable K> key) {
        return Comparator.comparing(key, Comparator.nullsLast(Comparator.<K>naturalOrder()));
    }

    static <T, K extends Comparable<? super K>> Comparator<T> descending(
            Function<? super T, ? extends @Nullable K> key) {
        return Comparator.comparing(key, Comparator.nullsLast(Comparator.<K>reverseOrder()));
    }

    /** Returns the first element whose key comes first in the order, and with {@code ties} all its equals. */
    static <T, K> List<T> least(
            Seq<T> source, Function<? super T, ? extends @Nullable K> key, Comparator<K> order, boolean ties) {
        List<T> items = new ArrayList<>();
        source.forEach(new Consumer<T>() {
            @Nullable
            K best;

            @Override
            public void accept(T element) {
                K candidate = key.apply(element);
                if (candidate == null) {
                    return;
                }
                int comparison = best == null ? -1 : order.compare(candidate, best);
                if (comparison < 0) {
                    best = candidate;
                    items.clear();
                    items.add(element);
                } else if (ties && comparison == 0) {
                    items.add(element);
                }
            }
        });
        return items;
    }

    static <T, K> Optional<T> firstLeast(
            Seq<T> source, Function<? super T, ? extends @Nullable K> key, Comparator<K> order) {
        return Seq.of(least(source, key, order, false)).first();
    }

    static <T, K> Seq<T> allLeast(Seq<T> source, Function<? super T, ? extends @Nullable K> key, Comparator<K> order) {
        return Stages.defer(() -> least(source, key, order, true), source);
    }

    static <T> Seq<T> partialSort(Seq<T> source, int count, Comparator<? super T> order) {
        return Stages.defer(
                () -> {
                    if (count == 0) {
                        return List.<T>of();
                    }
                    Shortlist<T> shortlist = new Shortlist<>(count, order);
                    source.forEach(shortlist);
                    return shortlist.cut();
                },
                source);
    }

    static <T> Seq<T> densePartialSort(Seq<T> source, int count, Comparator<? super T> order) {
        return Stages.defer(
                () -> {
                    if (count == 0) {
                        return List.<T>of();
                    }
                    TreeMap<T, List<T>> ties = new TreeMap<>(order);
                    source.forEach(element -> {
                        if (ties.size() < count || order.compare(element, ties.lastKey()) <= 0) {
                            ties.computeIfAbsent(element, unused -> new ArrayList<>())
                                    .add(element);
                            if (ties.size() > count) {
                                ties.pollLastEntry();
                            }
                        }
                    });
                    return Seq.of(ties.values()).<T>selectMany(equals -> equals);
                },
                source);
    }

    static <T> Seq<Ranked<T>> rank(Seq<T> source, Comparator<? super T> order, boolean dense) {
        return Stages.map(source.orderBy(order), () -> new Function<T, Ranked<T>>() {
            @Nullable
            Ranked<T> previous;

            long position;

            @Override
            public Ranked<T> apply(T element) {
                long rank = ++position;
                if (previous != null && order.compare(previous.value(), element) == 0) {
                    rank = previous.rank();
                } else if (previous != null && dense) {
                    rank = previous.rank() + 1;
                }
                previous = new Ranked<>(rank, element);
                return previous;
            }
        });
    }

    static <T> boolean isOrdered(Seq<T> source, Comparator<? super T> order) {
        return source.pairwise(order::compare).all(comparison -> comparison <= 0);
    }

    static <T> Seq<T> shuffle(Seq<T> source, RandomGenerator random) {
        return Basics.rearrange(source, elements -> shuffleInPlace(elements, random));
    }

    /** Samples into a reservoir, so that memory does not grow with the source. */
    static <T> Seq<T> randomSubset(Seq<T> source, int count, RandomGenerator random) {
        return Stages.defer(
                () -> {
                    List<T> sample = new ArrayList<>();
                    if (count == 0) {
                        return sample;
                    }
                    source.index().forEach(element -> {
                        if (element.index() < count) {
                            sample.add(element.value());
                        } else {
                            long slot = random.nextLong(element.index() + 1);
                            if (slot < count) {
                                sample.set((int) slot, element.value());
                            }
                        }
                    });
                    if (sample.size() < count) {
                        throw Limits.tooShort("randomSubset", count, sample.size());
                    }
                    shuffleInPlace(sample, random);
                    return sample;
                },
                source);
    }

    // Collections.shuffle takes a RandomGenerator only from Java 21.
    private static void shuffleInPlace(List<?> elements, RandomGenerator random) {
        for (int size = elements.size(); size > 1; size--) {
            Collections.swap(elements, size - 1, random.nextInt(size));
        }
    }
}
