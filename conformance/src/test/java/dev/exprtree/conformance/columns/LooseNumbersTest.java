package dev.exprtree.conformance.columns;

import static dev.exprtree.conformance.columns.StoredValuesTest.assertRefused;
import static dev.exprtree.conformance.columns.StoredValuesTest.on;
import static dev.exprtree.conformance.paging.Walks.walk;
import static dev.exprtree.conformance.paging.Walks.walkBack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.columns.PropertyType.OfDecimal;
import dev.exprtree.conformance.columns.PropertyType.OfDouble;
import dev.exprtree.conformance.columns.PropertyType.OfFloat;
import dev.exprtree.conformance.columns.PropertyType.OfInteger;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.function.Fn;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Numbers in columns that hold more than their property can, or hold it in binary. */
class LooseNumbersTest {
    @TestFactory
    Stream<DynamicTest> whatCannotLoadIsNotComputedWith() {
        return on("sqlite", store -> {
            for (String type : List.of("INTEGER", "NUMERIC", "REAL")) {
                for (String junk : List.of("'n/a'", "''", "x'01'", "7.5")) {
                    Query<OfInteger> rows =
                            Scratch.of(store, type, "4", junk, junk, "NULL").as(OfInteger.class);
                    assertRefused(() -> rows.sum(OfInteger::val));
                    assertRefused(() -> rows.average(OfInteger::val));
                    assertRefused(() -> rows.count(row -> row.val() > 5));
                    assertRefused(() -> rows.count(row -> row.val() * 2 == 0));
                    assertThat(rows.count(row -> row.val() == 0 || row.val() == 7))
                            .isZero();
                    assertThat(rows.count(row -> row.id() == 0 && row.val() > 3))
                            .isEqualTo(1);
                }
                Scratch table = Scratch.of(store, type, "4", "'n/a'");
                assertRefused(() -> table.as(OfDouble.class).sum(OfDouble::val));
                assertRefused(() -> table.as(OfFloat.class).count(row -> row.val() > 5));
                assertRefused(() -> table.as(OfDecimal.class).sum(OfDecimal::val));
                assertRefused(() ->
                        table.as(OfDecimal.class).count(row -> row.val().compareTo(BigDecimal.TEN) > 0));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> aDecimalKeepsEveryDigitOfADouble() {
        List<String> digits = List.of("1E-40", "0.000000000012", "0.3", "0.30000000000000004", "1.5", "1E+40");
        return on("h2 duckdb mariadb", store -> {
            Query<OfDecimal> rows = Scratch.of(
                            store,
                            "DOUBLE PRECISION",
                            digits.stream().map(text -> "'" + text + "'").toArray(String[]::new))
                    .as(OfDecimal.class);
            List<BigDecimal> values = digits.stream().map(BigDecimal::new).toList();
            assertThat(walk(rows.orderBy(OfDecimal::val).select(OfDecimal::val), 1))
                    .usingElementComparator(BigDecimal::compareTo)
                    .isEqualTo(values);
            for (BigDecimal value : values) {
                BigDecimal above = value.add(new BigDecimal("1e-70"));
                assertThat(rows.count(row -> row.val().compareTo(value) == 0)).isEqualTo(1);
                assertThat(rows.count(row -> row.val().compareTo(above) == 0)).isZero();
                assertThat(rows.count(row -> row.val().compareTo(above) < 0)).isEqualTo(values.indexOf(value) + 1);
            }
            assertThat(rows.where(row -> row.id() >= 2 && row.id() <= 4).sum(OfDecimal::val))
                    .isEqualByComparingTo("2.10000000000000004");
        });
    }

    @TestFactory
    Stream<DynamicTest> digitsThatACastWouldDropAreAnError() {
        return on("duckdb mariadb", store -> {
            for (String type : List.of("DOUBLE PRECISION", "VARCHAR(9)")) {
                Query<OfDecimal> rows = Scratch.of(store, type, "'1.5E-40'").as(OfDecimal.class);
                assertRefused(() -> rows.select(row -> row.val().negate()).toList());
                assertRefused(() -> rows.sum(OfDecimal::val));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> aDecimalInTextLoadsWithEveryDigit() {
        return on("sqlite", store -> {
            Query<OfDecimal> rows = Scratch.of(
                            store, "TEXT", "'1.50'", "'1234567890123456789'", "'12345678901234567.89'")
                    .as(OfDecimal.class);
            assertThat(rows.toList())
                    .extracting(row -> row.val().toString())
                    .containsExactly("1.50", "1234567890123456789", "12345678901234567.89");
            assertThat(rows.count(row -> row.id() < 2 && row.val().compareTo(BigDecimal.TEN) > 0))
                    .isEqualTo(1);
            assertRefused(() -> rows.max(OfDecimal::val));
        });
    }

    @TestFactory
    Stream<DynamicTest> aNegativeScaleGivesWholeNumbers() {
        return on(
                "postgresql",
                store -> assertThat(Scratch.of(store, "NUMERIC(5,-2)", "1200", "300")
                                .as(OfDecimal.class)
                                .sum(OfDecimal::val))
                        .isEqualTo(new BigDecimal("1500")));
    }

    @TestFactory
    Stream<DynamicTest> aSortOfRoundedNumbersIsExactAndUsesTheirIndex() {
        return on("sqlite", store -> {
            Scratch table = Scratch.of(
                            store,
                            "DECIMAL(9,2)",
                            "1.1 * 3",
                            "NULL",
                            "3.3",
                            "-3.3",
                            "1.1 * 3",
                            "0",
                            "-1.1 * 3",
                            "3.3",
                            "NULL",
                            "9")
                    .run("CREATE INDEX %s_val ON %s (val)");
            checkSorts(store, table, OfDecimal.class, OfDecimal::val);
            checkSorts(store, table, OfFloat.class, OfFloat::val);
        });
    }

    private static <R, V extends Comparable<? super V>> void checkSorts(
            JdbcStore store, Scratch table, Class<R> row, Fn<R, V> value) throws SQLException {
        Database database = Database.of(store.connection());
        Query<R> stored = table.as(database, row);
        Query<R> loaded = InMemory.from(row, stored.pageAfter(null, 99).rows());
        for (UnaryOperator<Query<R>> sort :
                List.<UnaryOperator<Query<R>>>of(rows -> rows.orderBy(value), rows -> rows.orderByDescending(value))) {
            Query<R> sorted = sort.apply(stored);
            Query<R> expected = sort.apply(loaded);
            assertThat(sorted.select(value).toList())
                    .isEqualTo(expected.select(value).toList());
            for (long size : List.of(1L, 2L, 3L, 5L, 9L, Long.MAX_VALUE)) {
                assertThat(sorted.limit(size).toList())
                        .isEqualTo(expected.limit(size).toList());
                assertThat(sorted.skip(2).limit(size).toList())
                        .isEqualTo(expected.skip(2).limit(size).toList());
            }
            assertThat(walk(sorted, 1)).isEqualTo(walkBack(sorted, 2)).isEqualTo(expected.toList());
            assertThat(StoredValuesTest.stepsOf(store, database.sql(sorted)))
                    .noneMatch(step -> step.contains("TEMP B-TREE"));
            assertThat(StoredValuesTest.stepsOf(store, database.sql(sorted.limit(2))))
                    .noneMatch(step -> step.startsWith("SCAN"));
        }
    }
}
