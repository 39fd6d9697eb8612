package dev.exprtree.seq;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;

/** Questions about lengths and contents, which read no further than the answer needs. */
final class Questions {
    private Questions() {}

    static boolean countBetween(Seq<?> source, long min, long max) {
        long count = source.limit(max == Long.MAX_VALUE ? min : max + 1).count();
        return min <= count && count <= max;
    }

    static int compareCount(Seq<?> left, Seq<?> right) {
        return compareInStep(left, right, (a, b) -> true).orElseThrow();
    }

    static boolean sequenceEqual(Seq<?> left, Seq<?> right) {
        return compareInStep(left, right, Objects::equals).equals(OptionalInt.of(0));
    }

    /** Reads both sides in step, so that either may be infinite. */
    static boolean collectionEqual(Seq<?> left, Seq<?> right) {
        Map<Object, Long> surplus = KeyTables.map();
        BinaryOperator<Long> balance = (a, b) -> a + b == 0 ? null : a + b;
        OptionalInt lengths = compareInStep(left, right, (a, b) -> {
            surplus.merge(a, 1L, balance);
            surplus.merge(b, -1L, balance);
            return true;
        });
        return lengths.orElseThrow() == 0 && surplus.isEmpty();
    }

    /** Compares the lengths, or gives up at the first pair that is not accepted. */
    private static OptionalInt compareInStep(Seq<?> left, Seq<?> right, BiPredicate<Object, Object> accepted) {
        try (SeqCursor<?> first = left.cursor();
                SeqCursor<?> second = right.cursor()) {
            while (true) {
                boolean hasFirst = first.next();
                boolean hasSecond = second.next();
                if (!hasFirst || !hasSecond) {
                    return OptionalInt.of(Boolean.compare(hasFirst, hasSecond));
                }
                if (!accepted.test(first.current, second.current)) {
                    return OptionalInt.empty();
                }
            }
        }
    }

    static boolean startsWith(Seq<?> source, Seq<?> prefix) {
        try (SeqCursor<?> in = source.cursor()) {
            return prefix.all(expected -> in.next() && Objects.equals(in.current, expected));
        }
    }

    static boolean endsWith(Seq<?> source, Seq<?> suffix) {
        List<?> expected = suffix.toList();
        return source.takeLast(expected.size()).toList().equals(expected);
    }
}
