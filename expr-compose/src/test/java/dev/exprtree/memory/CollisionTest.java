package dev.exprtree.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.query.Query;
import dev.exprtree.seq.Equivalence;
import dev.exprtree.seq.Seq;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Keys with one hash cost n log n. Each key starts with a witness, which counts the comparisons that the key enters. */
class CollisionTest {
    private static final int KEYS = 2_048;

    /** Trying each key against those before it takes 1,024 for each key; a tree takes some for each of 11 levels. */
    private static final int MOST_FOR_EACH_KEY = 250;

    private long comparisons;

    final class Witness implements Comparable<Witness> {
        @Override
        public int compareTo(Witness other) {
            comparisons++;
            return 0;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            comparisons++;
            return other instanceof Witness;
        }

        @Override
        public int hashCode() {
            return 7;
        }
    }

    /** A record compares its components in no stated order, so there is a witness at each end. */
    record Key(Witness first, Object value, Witness last) {}

    record Nested(Object inner) {}

    record Numbers(Witness witness, @Nullable Long whole, double real) {}

    /** "Aa" and "BB" have one hash, and so do all texts of as many of them. */
    private static String text(int number) {
        return Integer.toBinaryString(number + 2 * KEYS).replace("0", "Aa").replace("1", "BB");
    }

    /** {@link Long#hashCode} is zero. */
    private static long halves(int number) {
        return number * 0x1_0000_0001L;
    }

    private static final Map<String, IntFunction<Object>> VALUES = Map.of(
            "texts", CollisionTest::text,
            "longs", CollisionTest::halves,
            "doubles", i -> Double.longBitsToDouble(halves(i)),
            "decimals",
                    i -> BigDecimal.valueOf(((long) i << 32) + 1_000_001 - 31L * i)
                            .multiply(BigDecimal.TEN)
                            .add(BigDecimal.ONE)
                            .movePointLeft(1),
            "uuids", i -> new UUID(i, i),
            "dates", i -> LocalDate.of(2_048 * i, 1, 1).atStartOfDay().plusNanos(2_048L * i),
            "lists", i -> List.of(i, -31 * i),
            "entries", i -> Map.entry(i, i),
            "deep records", i -> new Nested(new Nested(Optional.of(text(i)))),
            "mixed classes", i -> i % 2 == 0 ? (Object) halves(i) : new UUID(i, i));

    private static <K> Map<String, ToLongFunction<List<K>>> operators() {
        return Map.ofEntries(
                Map.entry("distinct", keys -> InMemory.from(keys).distinct().count()),
                Map.entry("countDistinct", keys -> InMemory.from(keys).countDistinct(k -> k)),
                Map.entry(
                        "countBy",
                        keys -> InMemory.from(keys).countBy(k -> k).toList().size()),
                Map.entry(
                        "groupBy",
                        keys -> InMemory.from(keys)
                                .groupBy(k -> k)
                                .having((k, g) -> g.count() == 2)
                                .select((k, g) -> k)
                                .count()),
                Map.entry(
                        "join",
                        keys -> InMemory.from(keys)
                                        .join(InMemory.from(keys), (a, b) -> a.equals(b), (a, b) -> a)
                                        .count()
                                / 4),
                Map.entry(
                        "intersect",
                        keys -> InMemory.from(keys)
                                .intersect(InMemory.from(keys))
                                .count()),
                Map.entry(
                        "except",
                        keys -> 2
                                * InMemory.from(keys)
                                        .except(InMemory.from(keys.subList(0, KEYS / 2)))
                                        .count()),
                Map.entry(
                        "window",
                        keys -> InMemory.from(keys).partitionBy(k -> k).top(1).count()),
                Map.entry("contains", keys -> {
                    List<K> half = keys.subList(0, KEYS / 2);
                    return InMemory.from(keys).count(k -> half.contains(k));
                }),
                Map.entry("Seq.distinct", keys -> Seq.of(keys).distinct().count()),
                Map.entry(
                        "Seq.distinctBy",
                        keys -> Seq.of(keys)
                                .distinctBy(Equivalence.<K>by(k -> k))
                                .count()),
                Map.entry(
                        "Seq.countBy",
                        keys -> Seq.of(keys)
                                .countBy(k -> k)
                                .where(each -> each.count() == 2)
                                .count()),
                Map.entry("Seq.groupBy", keys -> Seq.of(keys).groupBy(k -> k).count()),
                Map.entry(
                        "Seq.join",
                        keys -> Seq.of(keys)
                                        .join(keys, k -> k, k -> k, (a, b) -> a)
                                        .count()
                                / 4),
                Map.entry(
                        "Seq.except",
                        keys -> 2
                                * Seq.of(keys).except(keys.subList(0, KEYS / 2)).count()),
                Map.entry("Seq.toSet", keys -> Seq.of(keys).toSet().size()));
    }

    /** Each key twice, as different objects. */
    private static <K> List<K> twice(IntFunction<K> key) {
        return IntStream.range(0, 2 * KEYS).mapToObj(i -> key.apply(i % KEYS)).toList();
    }

    private void assertFewComparisons(String what, long found) {
        assertThat(found).as(what).isEqualTo(KEYS);
        assertThat(comparisons).as(what).isBetween((long) KEYS / 2, 2L * KEYS * MOST_FOR_EACH_KEY);
        comparisons = 0;
    }

    @TestFactory
    Stream<DynamicTest> everyOperatorComparesEachKeyWithFew() {
        return VALUES.entrySet().stream()
                .map(values -> DynamicTest.dynamicTest(values.getKey(), () -> {
                    List<Key> keys =
                            twice(i -> new Key(new Witness(), values.getValue().apply(i), new Witness()));
                    comparisons = 0;
                    CollisionTest.<Key>operators().forEach((name, operator) -> {
                        // These three have a table each, and the others share them.
                        if (values.getKey().equals("texts")
                                || List.of("distinct", "contains", "Seq.distinct")
                                        .contains(name)) {
                            assertFewComparisons(name, operator.applyAsLong(keys));
                        }
                    });
                }));
    }

    @Test
    void unboxedPartsOfAKeyAreToldApart() {
        // The engine hashes a long as its lower half plus a multiple of its upper half.
        IntFunction<Long> colliding = i -> ((long) i << 32) | Integer.toUnsignedLong(-i * 0x85EBCA6B);
        Query<Numbers> wholes =
                InMemory.from(twice(i -> new Numbers(new Witness(), i == 5 ? null : colliding.apply(i), 0)));
        Query<Numbers> reals =
                InMemory.from(twice(i -> new Numbers(new Witness(), 1L, Double.longBitsToDouble(colliding.apply(i)))));
        for (Query<Numbers> rows : List.of(wholes, reals)) {
            assertFewComparisons(
                    "split keys",
                    rows.distinctBy(n -> new Numbers(n.witness(), n.whole(), n.real()))
                            .count());
        }
    }

    @Test
    void collidingKeysKeepTheirOrderAndTheirEquality() {
        List<@Nullable Object> keys = new ArrayList<>(twice(i -> List.of(text(i), new BigDecimal("1.0"))));
        keys.add(null);
        keys.add(List.of(text(9), new BigDecimal("1.00")));
        List<@Nullable Object> byEquals = keys.stream().distinct().toList();
        assertThat(InMemory.from(keys).distinct().toList()).isEqualTo(byEquals.subList(0, KEYS + 1));
        assertThat(Seq.of(keys).distinct().toList()).isEqualTo(byEquals);
        assertThat(List.copyOf(Seq.of(keys).limit(KEYS).toLookup(k -> k).keySet()))
                .isEqualTo(byEquals.subList(0, KEYS));
    }

    @Test
    void keysThatNothingOrdersAreStillToldApart() {
        record Opaque(int number) {
            @Override
            public boolean equals(@Nullable Object other) {
                return other instanceof Opaque that && that.number % 300 == number % 300;
            }

            @Override
            public int hashCode() {
                return 1;
            }
        }
        List<Opaque> keys = IntStream.range(0, 900).mapToObj(Opaque::new).toList();
        assertThat(InMemory.from(keys).distinct().toList()).isEqualTo(keys.subList(0, 300));
        assertThat(Seq.of(keys).distinct().toList()).isEqualTo(keys.subList(0, 300));
    }
}
