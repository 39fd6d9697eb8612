package dev.exprtree.conformance.paging;

import static dev.exprtree.conformance.Rows.assertRefused;
import static dev.exprtree.conformance.paging.Walks.walk;
import static dev.exprtree.conformance.paging.Walks.walkBack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.ExprException;
import dev.exprtree.compose.Ordering;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.query.CursorPage;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import dev.exprtree.text.Fields;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Where a key does not survive the way out of a database and back, a walk meets every row once or fails. */
class LostKeysTest {
    private static final DataSet EMPTY = new DataSet("lost", List::of);

    record Stamp(int id, LocalDateTime k) {}

    record Day(int id, LocalDate k) {}

    record Text(int id, String k) {}

    record Amount(int id, BigDecimal k) {}

    record Whole(int id, Integer k) {}

    record Single(int id, Float k) {}

    record Flag(int id, Boolean k) {}

    private record Case(String engine, String column, Class<?> row, List<String> values) {
        Case(String engine, String column, Class<?> row, String... values) {
            this(engine, column, row, List.of(values));
        }
    }

    private static final List<String> INFINITIES =
            List.of("'infinity'", "'-infinity'", "'2024-01-01'", "'infinity'", "'-infinity'");
    private static final List<String> ZERO_DATES =
            List.of("'0000-00-00'", "'2024-01-01'", "'0000-00-00'", "NULL", "'2023-01-01'");
    private static final List<Case> CASES = List.of(
            new Case(
                    "duckdb",
                    "TIMESTAMP_NS",
                    Stamp.class,
                    "'2024-01-01 00:00:00.000000003'",
                    "'2024-01-01 00:00:00.000000001'",
                    "'2024-01-01 00:00:00.000001002'",
                    "'2024-01-01 00:00:00.000001001'",
                    "'2025-01-01'"),
            new Case("duckdb", "TIMESTAMP", Stamp.class, INFINITIES),
            new Case("postgresql", "TIMESTAMP", Stamp.class, INFINITIES),
            new Case("postgresql", "DATE", Day.class, INFINITIES),
            new Case("mariadb", "DATE", Day.class, ZERO_DATES),
            new Case("mariadb", "DATETIME", Stamp.class, ZERO_DATES),
            new Case("sqlite", "TEXT COLLATE NOCASE", Text.class, "'ann'", "'Zoe'", "'bob'"),
            new Case("sqlite", "DECIMAL(9,2)", Amount.class, "1.1 * 3", "3.3", "0.1 + 0.2", "0.3", "1.1 * 3"),
            new Case("sqlite", "REAL", Single.class, "0.1", "0.1", "0.7", "0.7", "0.3"),
            new Case("sqlite", "TEXT", Whole.class, "'10'", "'9'", "'010'", "'100'"),
            new Case("h2", "NUMERIC(5,1)", Whole.class, "1.5", "1.2", "2.4", "2.5", "1.0"),
            new Case("h2", "DOUBLE PRECISION", Single.class, "0.1", "0.1", "0.7", "0.7", "0.3"),
            new Case("mariadb", "TINYINT(1)", Flag.class, "5", "1", "0", "3", "1"));

    private static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private static void create(Connection connection, String table, String key, String column, String... values)
            throws SQLException {
        execute(connection, "CREATE TABLE " + table + " (id INT " + key + ", k " + column + ")");
        for (int i = 0; i < values.length; i++) {
            execute(connection, "INSERT INTO " + table + " VALUES (" + (i + 1) + ", " + values[i] + ")");
        }
    }

    private static <T> void assertEveryRowOnceOrAnError(Query<T> rows, Class<T> type, int count) {
        Fields<T> fields = Fields.all(type);
        for (Ordering<T> order :
                List.of(fields.ordering("k"), fields.ordering("-k"), fields.ordering("k nulls first"))) {
            Query<Object> ids = rows.orderBy(order).select(fields.selector("id"));
            for (int size : List.of(1, 2)) {
                for (Supplier<List<Object>> walk :
                        List.<Supplier<List<Object>>>of(() -> walk(ids, size), () -> walkBack(ids, size))) {
                    try {
                        assertThat(walk.get())
                                .as("%s in pages of %d", order, size)
                                .containsExactlyInAnyOrderElementsOf(
                                        IntStream.rangeClosed(1, count).boxed().toList());
                    } catch (ExprException refused) {
                        assertThat(refused.getMessage()).containsPattern("\\b[kK]\\b");
                    }
                }
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> aWalkMeetsEveryRowOnceOrFails() {
        return selected(CASES)
                .map(lossy -> DynamicTest.dynamicTest(lossy.engine + " " + lossy.column, () -> {
                    JdbcStore store = ((JdbcEngine) Engines.named(lossy.engine)).load(EMPTY);
                    try (Connection connection = store.connection()) {
                        create(connection, "keyed", "PRIMARY KEY", lossy.column, lossy.values.toArray(String[]::new));
                        create(connection, "keyless", "", lossy.column, lossy.values.toArray(String[]::new));
                        check(store.database(), lossy.row, lossy.values.size());
                    }
                }));
    }

    private static <T> void check(Database database, Class<T> type, int count) {
        assertEveryRowOnceOrAnError(database.withTable(type, "keyed").from(type), type, count);
        assertEveryRowOnceOrAnError(database.withTable(type, "keyless").from(type), type, count);
    }

    /** No codec can mend this one: the application's own converter loses the day. */
    @Test
    void aWalkThatWouldRepeatOrMissRowsNamesItsKey() throws SQLException {
        JdbcStore store = Engines.H2.load(EMPTY);
        try (Connection connection = store.connection()) {
            create(
                    connection,
                    "stored",
                    "PRIMARY KEY",
                    "DATE",
                    "'2024-01-05'",
                    "'2024-01-09'",
                    "'2024-01-20'",
                    "'2024-02-02'");
            Query<Day> rows = store.database()
                    .withTable(Day.class, "stored")
                    .withConverter(LocalDate.class, LocalDate.class, day -> day, day -> day.withDayOfMonth(1))
                    .from(Day.class);
            for (Query<Day> sorted : List.of(rows.orderBy(Day::k), rows.orderByDescending(Day::k))) {
                assertRefused(() -> walk(sorted, 1)).hasMessageContainingAll("repeat or miss", "k()");
                assertRefused(() -> walkBack(sorted, 1)).hasMessageContainingAll("repeat or miss", "k()");
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> theLargestValuesThatAColumnHoldsArePaged() {
        return selected(List.of(
                        new Case("postgresql", "NUMERIC", Amount.class, "1e-16383", "1", "1e20000", "2e20000"),
                        new Case(
                                "h2",
                                "DECFLOAT",
                                Amount.class,
                                "1",
                                "CAST('1e120000' AS DECFLOAT)",
                                "CAST('1e200000' AS DECFLOAT)",
                                "CAST('2e200000' AS DECFLOAT)"),
                        new Case(
                                "postgresql",
                                "DATE",
                                Day.class,
                                "'4000-01-01 BC'",
                                "'0001-01-01'",
                                "'5874897-01-01'",
                                "'5874897-12-31'"),
                        new Case(
                                "h2",
                                "DATE",
                                Day.class,
                                "'-999999999-01-01'",
                                "'0001-01-01'",
                                "'999999999-01-01'",
                                "'999999999-12-31'"),
                        new Case(
                                "h2",
                                "VARCHAR",
                                Text.class,
                                "'a'",
                                "REPEAT('b', 900000)",
                                "REPEAT('c', 2500000)",
                                "'d'")))
                .map(large -> DynamicTest.dynamicTest(large.engine + " " + large.column, () -> {
                    JdbcStore store = ((JdbcEngine) Engines.named(large.engine)).load(EMPTY);
                    try (Connection connection = store.connection()) {
                        create(connection, "large", "PRIMARY KEY", large.column, large.values.toArray(String[]::new));
                        Query<Object> ids = idsByKey(store.database(), large.row);
                        assertThat(walk(ids, 1)).containsExactly(1, 2, 3, 4);
                        assertThat(walkBack(ids, 1)).containsExactly(1, 2, 3, 4);
                    }
                }));
    }

    private static <T> Query<Object> idsByKey(Database database, Class<T> type) {
        Fields<T> fields = Fields.all(type);
        return database.withTable(type, "large")
                .from(type)
                .orderBy(fields.ordering("k"))
                .select(fields.selector("id"));
    }

    private static Stream<Case> selected(List<Case> cases) {
        return cases.stream().filter(each -> Engines.selected().stream().anyMatch(engine -> engine.is(each.engine)));
    }

    @Test
    void writesBesideACursorAreNoError() throws SQLException {
        JdbcStore store = Engines.H2.load(EMPTY);
        try (Connection connection = store.connection()) {
            create(connection, "queue", "PRIMARY KEY", "INT", "10", "20", "30", "40", "50");
            Query<Integer> keys = store.database()
                    .withTable(Whole.class, "queue")
                    .from(Whole.class)
                    .orderBy(Whole::k)
                    .select(Whole::k);
            String cursor = keys.pageAfter(null, 2).next().orElseThrow();
            execute(connection, "INSERT INTO queue VALUES (6, 25)");
            execute(connection, "DELETE FROM queue WHERE k = 10");
            assertThat(keys.pageAfter(cursor, 2).rows()).containsExactly(25, 30);
            execute(connection, "DELETE FROM queue WHERE k > 20");
            assertThat(keys.pageAfter(cursor, 2)).returns(List.of(), CursorPage::rows);
            execute(connection, "UPDATE queue SET k = 5");
            assertThat(keys.pageBefore(cursor, 2).rows()).containsExactly(5);
        }
    }
}
