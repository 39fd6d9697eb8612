package dev.exprtree.seq;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An operator applied to two sequences and two small numbers, beside a naive model of it on lists.
 *
 * @param reads how many elements of 0, 1, 2... it reads for its answer or its first two results, given the other
 *     sequence 1, 2, 3 and n = 2, m = 1
 */
record Case(String name, int reads, Function<Inputs, Object> actual, Function<Lists, Object> model) {
    /** For {@code reads}: the operator needs the end of its source. */
    static final int ALL = -1;

    /** What a model gives where the operator must fail with an ExprException. */
    static final Object REFUSED = "refused";

    static final Comparator<Integer> BY_KEY = Comparator.comparingInt(x -> x == null ? 3 : x % 3);

    record Inputs(Seq<Integer> a, Seq<Integer> b, int n, int m) {}

    record Lists(List<Integer> a, List<Integer> b, int n, int m) {
        int size() {
            return a.size();
        }

        /** The part of {@code a} between two positions, each clamped to it. */
        List<Integer> part(int from, int to) {
            int start = Math.max(0, Math.min(from, size()));
            return a.subList(start, Math.max(start, Math.min(to, size())));
        }

        List<Integer> from(int from) {
            return part(from, size());
        }

        /** The element of {@code a} at a position, or null outside it. */
        Integer at(int i) {
            return i >= 0 && i < size() ? a.get(i) : null;
        }

        Optional<Integer> optional(int i) {
            return Optional.ofNullable(at(i));
        }

        <R> List<R> each(IntFunction<R> function) {
            return times(size(), function);
        }

        List<Integer> keep(java.util.function.IntPredicate position) {
            return IntStream.range(0, size()).filter(position).mapToObj(a::get).toList();
        }

        /** The position of the first match, or the size. */
        int find(Predicate<Integer> predicate) {
            return IntStream.range(0, size())
                    .filter(i -> predicate.test(a.get(i)))
                    .findFirst()
                    .orElse(size());
        }

        List<Integer> sorted() {
            return a.stream().sorted(BY_KEY).toList();
        }

        List<Integer> present() {
            return filter(a, Objects::nonNull);
        }
    }

    static List<Case> all() {
        return Stream.of(
                        SourceCases.all(),
                        BasicCases.all(),
                        KeyCases.all(),
                        OrderCases.all(),
                        NeighbourCases.all(),
                        PositionCases.all(),
                        SeveralCases.all())
                .flatMap(List::stream)
                .toList();
    }

    static boolean odd(Integer x) {
        return x != null && x % 2 == 1;
    }

    static Integer key(Integer x) {
        return x == null ? null : x % 3;
    }

    static List<Object> both(Object x, Object y) {
        return Arrays.asList(x, y);
    }

    static <R> List<R> times(int count, IntFunction<R> function) {
        return IntStream.range(0, count).mapToObj(function).toList();
    }

    static <T> List<T> filter(List<T> list, Predicate<T> predicate) {
        return list.stream().filter(predicate).toList();
    }

    static <T, R> List<R> map(List<T> list, Function<T, R> function) {
        return list.stream().map(function).toList();
    }

    static <T, R> List<R> flatMap(List<T> list, Function<T, List<R>> function) {
        return list.stream().flatMap(x -> function.apply(x).stream()).toList();
    }

    static List<Integer> withKey(List<Integer> list, Integer key) {
        return filter(list, x -> Objects.equals(key(x), key));
    }

    static List<Integer> keys(List<Integer> list) {
        return list.stream().map(Case::key).distinct().toList();
    }

    static List<Object> joined(List<?>... lists) {
        return Stream.of(lists).<Object>flatMap(List::stream).toList();
    }

    static String text(List<Integer> list) {
        return list.stream().map(String::valueOf).collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return name;
    }
}
