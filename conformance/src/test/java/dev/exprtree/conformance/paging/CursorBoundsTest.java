package dev.exprtree.conformance.paging;

import static dev.exprtree.conformance.Rows.assertRefused;
import static dev.exprtree.conformance.paging.Walks.walk;
import static dev.exprtree.conformance.paging.Walks.walkBack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.paging.Specimens.Specimen;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An edited cursor costs little and breaks nothing, and a real row's cursor always opens. */
@Timeout(60)
class CursorBoundsTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Specimens.DATA);

    private static final Map<String, List<Object>> EXTREMES = Map.of(
            "price", List.of("1e150000", "-1e-150000", "9".repeat(5_000), "0e150000"),
            "real", List.of("NaN", "Infinity", "-Infinity", "4.9e-324"),
            "large", List.of(Long.MIN_VALUE, Long.MAX_VALUE),
            "name", List.of("\0", "\ud800", "'\\", "x".repeat(1_000_000)),
            "day", List.of(LocalDate.MIN, LocalDate.MAX, "0000-01-01", "+10000-01-01", "+5874898-01-01"),
            "time", List.of("23:59:59.999999999"),
            "stamp", List.of(LocalDateTime.MIN, LocalDateTime.MAX, "+300000-01-01T00:00", "-300000-01-01T00:00"),
            "instant",
                    List.of(
                            Instant.MIN,
                            Instant.MAX,
                            LocalDateTime.MAX + "Z",
                            "-999999999-01-01T00:00:00Z",
                            "+300000000-01-01T00:00:00Z"));

    private static Query<?> by(String column, JdbcStore store) {
        return Specimens.orders(store.from(Specimen.class)).get(column);
    }

    private static String cursorOf(Query<?> query) {
        return query.pageAfter(null, 2).next().orElseThrow();
    }

    @TestTemplate
    void anEditedKeyWithinBoundsIsUsed(JdbcStore store) {
        Query<?> query = by("price", store);
        assertThat(query.pageAfter(Forgery.withFirstKey(cursorOf(query), "8"), 9)
                        .rows())
                .hasSize(2);
    }

    @TestTemplate
    void aKeyOutOfBoundsNeverReachesTheDatabase(JdbcStore store) {
        Query<?> query = by("price", store);
        for (String key :
                List.of("1e30000000", "1e-30000000", "0e2147483647", "1e-2147483647", "1".repeat(2_000_000), "x")) {
            String forged = Forgery.withFirstKey(cursorOf(query), key);
            assertRefused(() -> query.pageAfter(forged, 2)).hasMessageContaining("damaged");
            assertRefused(() -> query.pageBefore(forged, 2)).hasMessageContaining("damaged");
        }
        Query<?> names = by("name", store);
        assertRefused(() -> names.pageAfter(Forgery.withFirstKey(cursorOf(names), "x".repeat(4_000_000)), 2))
                .hasMessageContaining("damaged");
    }

    @TestTemplate
    @Timeout(5)
    void theLongestNumberCostsLittle(JdbcStore store, Engine engine) {
        Query<?> query = by("price", store);
        String forged = Forgery.withFirstKey(cursorOf(query), "9".repeat(149_000));
        assertRefused(() -> query.pageAfter(forged, 2)).hasMessageContaining("damaged");
        if (engine.is("postgresql")) {
            // A cursor of release 0.1.0 may hold such a key, as a filter may.
            BigDecimal bound = BigDecimal.TEN.pow(130_000).subtract(BigDecimal.ONE);
            assertThat(store.from(Specimen.class).count(row -> row.price().compareTo(bound) < 0))
                    .isEqualTo(store.from(Specimen.class).count(row -> row.price() != null));
        }
    }

    @TestTemplate
    void countsAreBounded(JdbcStore store) {
        Query<?> query = by("a", store);
        for (int field : List.of(Forgery.TIES, Forgery.POSITION)) {
            for (long count : List.of(Long.MAX_VALUE, Long.MIN_VALUE)) {
                assertRefused(() -> query.pageAfter(Forgery.withLong(cursorOf(query), field, count), 2))
                        .hasMessageContaining("damaged");
            }
        }
        String farOff = Forgery.withLong(cursorOf(query), Forgery.TIES, 1L << 48);
        assertThat(query.pageAfter(farOff, 2).rows()).isEmpty();
    }

    @TestTemplate
    void anExtremeKeyGivesAPageOrARefusalAndLeavesTheConnectionWorking(JdbcStore store) {
        EXTREMES.forEach((column, keys) -> keys.forEach(key -> {
            Query<?> query = by(column, store);
            String forged = Forgery.withFirstKey(cursorOf(query), key.toString());
            Throwable failure = catchThrowable(() -> query.pageAfter(forged, 2));
            if (failure != null) {
                assertThat(failure).as("%s %.40s", column, key).isInstanceOf(ExprException.class);
            }
            assertThat(query.count()).isEqualTo(8);
        }));
    }

    private static <T extends Comparable<? super T>> void assertWalks(Class<T> type, List<T> sorted) {
        Query<T> query = InMemory.from(type, sorted).orderBy(value -> value);
        for (int size = 1; size <= 2; size++) {
            assertThat(walk(query, size).equals(sorted)).as("forwards").isTrue();
            assertThat(walkBack(query, size).equals(sorted)).as("backwards").isTrue();
        }
    }

    @Test
    void everyRowOfAListGivesACursorThatOpens() {
        assertWalks(
                BigDecimal.class,
                List.of(
                        new BigDecimal("1e-30000000"),
                        BigDecimal.ONE,
                        new BigDecimal("1e30000000"),
                        new BigDecimal("2e2147483647")));
        assertWalks(Instant.class, List.of(Instant.MIN, Instant.EPOCH, Instant.MAX, Instant.MAX));
        assertWalks(LocalDate.class, List.of(LocalDate.MIN, LocalDate.EPOCH, LocalDate.MAX, LocalDate.MAX));
    }

    @Test
    void aKeyTooLongForACursorIsPassedByCounting() {
        String huge = "b".repeat(2_200_000);
        List<String> texts = List.of("a", "a", huge, huge, "c", "c", "c", "d", "e");
        assertWalks(String.class, texts);
        assertThat(InMemory.from(texts)
                        .orderBy(text -> text)
                        .pageAfter(null, 3)
                        .next()
                        .orElseThrow())
                .hasSizeLessThan(100);
    }
}
