package dev.exprtree.conformance.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.engine.Store;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Runs seeded random queries. {@code -Dexprtree.queries} says how many, and {@code -Dexprtree.seed} gives the seed of
 * the first, so that a failure can be run alone.
 */
class RandomQueriesTest {
    private static final int QUERIES = Integer.getInteger("exprtree.queries", 300);
    private static final long FIRST_SEED = Long.getLong("exprtree.seed", 1);
    private static final int DIFFERENCES_SHOWN = 3;
    private static final int ENOUGH_FOR_SHARES = 100;
    private static final double LEAST_SHARE_WITH_ROWS = 0.8;

    /** One seed in this many keeps its first draw, so that empty answers and errors are compared too. */
    private static final int UNSIFTED = 8;

    private static final String NO_ROWS = "[]";
    private static final int MOST_DRAWS = 20;

    /** Memory's answers serve every engine. A query that failed has none. */
    private static final Map<Long, Optional<String>> IN_MEMORY = new ConcurrentHashMap<>();

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Shop.DATA);

    private enum Outcome {
        SAME_ROWS,
        BOTH_EMPTY,
        /** Plain Java threw, or memory met an arithmetic error. */
        NOTHING_TO_COMPARE,
        /** An error in a query that overflows or divides by zero for some row. */
        ARITHMETIC_ERROR,
        DIFFERENT
    }

    /** Memory is compared with plain Java, and each other engine with memory. */
    @TestTemplate
    void randomQueriesGiveTheSameRowsEverywhere(Engine engine, Store store) {
        Map<Outcome, Integer> counts = new TreeMap<>();
        List<String> differences = new ArrayList<>();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + QUERIES; seed++) {
            counts.merge(compare(drawWithRows(seed, engine), engine, store, differences), 1, Integer::sum);
        }
        System.out.println(engine + ": " + QUERIES + " random queries from seed " + FIRST_SEED + ": " + counts);
        assertThat(differences)
                .withFailMessage(() -> differences.stream()
                                .map(text -> text.lines().findFirst().orElseThrow())
                                .collect(Collectors.joining("\n", "\n", "\n\n"))
                        + differences.stream()
                                .sorted(Comparator.comparing(String::length))
                                .limit(DIFFERENCES_SHOWN)
                                .collect(Collectors.joining("\n\n")))
                .isEmpty();
        if (QUERIES >= ENOUGH_FOR_SHARES) {
            assertThat(counts.getOrDefault(Outcome.SAME_ROWS, 0) / (double) QUERIES)
                    .as("the share of queries that compared rows")
                    .isGreaterThanOrEqualTo(LEAST_SHARE_WITH_ROWS);
        }
    }

    /** These lie beyond the quick run, and each found a defect. */
    @TestTemplate
    void seedsThatOnceDifferedGiveTheSameRows(Engine engine, Store store) {
        List<String> differences = new ArrayList<>();
        for (long seed : new long[] {
            313, 407, 683, 848, 980, 1026, 1516, 1843, 2144, 3151, 3274, 5882, 5980, 8545, 8805, 11719, 14709, 15211,
            15230, 15763, 17827, 18518, 19788
        }) {
            compare(seed, engine, store, differences);
        }
        assertThat(differences).isEmpty();
    }

    /** Draws again while the expected answer has no rows, as such a query proves little. Returns the draw's seed. */
    private static long drawWithRows(long seed, Engine engine) {
        return seed % UNSIFTED == 0
                ? seed
                : LongStream.range(0, MOST_DRAWS)
                        .map(draw -> seed + (draw << Integer.SIZE))
                        .filter(draw -> !expected(draw, engine).orElse(NO_ROWS).equals(NO_ROWS))
                        .findFirst()
                        .orElse(seed);
    }

    private static Optional<String> expected(long seed, Engine engine) {
        return engine == Engines.MEMORY ? inJava(seed) : inMemory(seed);
    }

    private static Outcome compare(long seed, Engine engine, Store store, List<String> differences) {
        RandomQuery query = over(store, seed);
        Optional<String> expected = expected(seed, engine);
        String problem;
        try {
            String actual = query.answer().toString();
            if (engine == Engines.MEMORY) {
                IN_MEMORY.putIfAbsent(seed, Optional.of(actual));
            }
            if (expected.isEmpty() || expected.get().equals(actual)) {
                return expected.isEmpty()
                        ? Outcome.NOTHING_TO_COMPARE
                        : actual.equals(NO_ROWS) ? Outcome.BOTH_EMPTY : Outcome.SAME_ROWS;
            }
            problem = "other rows\nexpected " + expected.get() + "\nbut got  " + actual;
        } catch (RuntimeException e) {
            if (query.mayFail() && isArithmetic(e)) {
                return Outcome.ARITHMETIC_ERROR;
            }
            problem = e.toString();
        }
        differences.add("Seed " + seed + ": " + problem + "\n" + query + sqlOf(query, store));
        return Outcome.DIFFERENT;
    }

    private static boolean isArithmetic(RuntimeException error) {
        String message = String.valueOf(error.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .toLowerCase(Locale.ROOT);
        return error instanceof ExprException
                && Stream.of("arithmeticexception", "by zero", "overflow", "out of range")
                        .anyMatch(message::contains);
    }

    private static RandomQuery over(Store store, long seed) {
        return new RandomQuery(seed, type -> Queried.of(store.from(type)));
    }

    private static Optional<String> inJava(long seed) {
        RandomQuery query = new RandomQuery(seed, type -> new Streamed(() -> List.copyOf(Shop.DATA.objects(type))));
        try {
            return Optional.of(query.answer().toString());
        } catch (NullPointerException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static Optional<String> inMemory(long seed) {
        return IN_MEMORY.computeIfAbsent(seed, unused -> {
            RandomQuery query = over(Engines.MEMORY.store(Shop.DATA), seed);
            try {
                return Optional.of(query.answer().toString());
            } catch (ExprException e) {
                if (query.mayFail() && isArithmetic(e)) {
                    return Optional.empty();
                }
                throw new AssertionError("Seed " + seed + " failed in memory:\n" + query, e);
            }
        });
    }

    private static String sqlOf(RandomQuery query, Store store) {
        try {
            return store instanceof JdbcStore jdbc
                    ? "\n" + jdbc.database().sql(((Queried) query.relation()).query())
                    : "";
        } catch (RuntimeException e) {
            return "";
        }
    }
}
