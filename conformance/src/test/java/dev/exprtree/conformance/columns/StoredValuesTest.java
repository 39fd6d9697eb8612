package dev.exprtree.conformance.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.columns.PropertyType.OfBoolean;
import dev.exprtree.conformance.columns.PropertyType.OfDate;
import dev.exprtree.conformance.columns.PropertyType.OfDecimal;
import dev.exprtree.conformance.columns.PropertyType.OfDouble;
import dev.exprtree.conformance.columns.PropertyType.OfInstant;
import dev.exprtree.conformance.columns.PropertyType.OfInteger;
import dev.exprtree.conformance.columns.PropertyType.OfLong;
import dev.exprtree.conformance.columns.PropertyType.OfString;
import dev.exprtree.conformance.columns.PropertyType.OfTimestamp;
import dev.exprtree.conformance.columns.PropertyType.OfUuid;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.function.Pred;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.sql.Database;
import dev.exprtree.sql.Sql;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What {@link ColumnMatrixTest} does not cross: arithmetic, converters, rows without a class, errors and indexes. */
class StoredValuesTest {
    private static final DataSet DATA = new DataSet("stored", List::of);

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(DATA);

    private static final UUID TOKEN = UUID.fromString("abcdef00-0000-4000-8000-00000000000a");

    private record OfInt(int id, int val) {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record OfBytes(int id, byte[] val) {}

    interface Check {
        void run(JdbcStore store) throws SQLException;
    }

    /** A test for each of the named engines that is selected. */
    static Stream<DynamicTest> on(String engines, Check check) {
        return Engines.selected().stream()
                .filter(engine -> List.of(engines.split(" ")).contains(engine.name()))
                .map(engine ->
                        DynamicTest.dynamicTest(engine.name(), () -> check.run(((JdbcEngine) engine).jdbc(DATA))));
    }

    static void assertRefused(ThrowingCallable operation) {
        assertThatThrownBy(operation)
                .isInstanceOf(ExprException.class)
                .hasMessageMatching("(?is).*column '[^']*val\\b.*(declare|correct|store).*");
    }

    @TestTemplate
    void whatIsNoValueOfThePropertyIsRefused(JdbcStore store) {
        assertRefused(
                () -> Scratch.of(store, "NUMERIC(9,2)", "1.5").as(OfInt.class).toList());
        assertRefused(
                () -> Scratch.of(store, "BIGINT", "4294967297").as(OfInt.class).toList());
        Scratch junk = Scratch.of(store, "VARCHAR(40)", "'12 kg'");
        assertRefused(() -> junk.as(OfInt.class).count(row -> row.val() > 1));
        assertRefused(() -> junk.as(OfDouble.class).toList());
        assertRefused(() -> junk.as(OfBoolean.class).count(row -> row.val()));
        assertRefused(() -> junk.as(OfTimestamp.class).max(OfTimestamp::val));
        assertRefused(() -> Scratch.of(store, "VARCHAR(40)", "'ABCdef00-0000-4000-8000-00000000000a'")
                .as(OfUuid.class)
                .toList());
    }

    @TestTemplate
    void anEarlierConditionKeepsOutWhatCannotBeRead(JdbcStore store) {
        Query<OfInt> rows =
                Scratch.of(store, "VARCHAR(9)", "'n/a'", "'10'", "'9'").as(OfInt.class);
        assertThat(rows.count(row -> row.id() > 0 && row.val() > 9)).isEqualTo(1);
        int halves = rows.where(row -> row.id() > 0).sum(row -> row.val() / 2);
        assertThat(halves).isEqualTo(9);
    }

    @TestTemplate
    void aCharColumnLoadsAndIsFoundWithoutItsPadding(JdbcStore store) {
        Query<OfString> rows = Scratch.of(store, "CHAR(4)", "'NO'", "'SE'", "' NO'", "''", "'NORD'")
                .as(OfString.class)
                .orderBy(OfString::id);
        assertThat(rows.toList()).extracting(OfString::val).containsExactly("NO", "SE", " NO", "", "NORD");
        List<String> codes = List.of("NO", "SE  ", "");
        assertSameAsJava(
                rows,
                List.of(
                        row -> row.val().equals("NO"),
                        row -> row.val().equals("NO  "),
                        row -> codes.contains(row.val()),
                        row -> row.val().endsWith("O"),
                        row -> row.val().length() == 2,
                        row -> row.val().isEmpty()));
    }

    @TestFactory
    Stream<DynamicTest> aModeThatPadsIsPutAside() {
        return on("mariadb", store -> {
            Scratch table = Scratch.of(store, "CHAR(4)", "'NO'").run("SET @mode = @@sql_mode");
            try {
                Query<OfString> rows =
                        table.run("SET sql_mode = 'PAD_CHAR_TO_FULL_LENGTH'").as(OfString.class);
                assertThat(rows.where(row -> row.val().equals("NO")).toList()).containsExactly(new OfString(0, "NO"));
            } finally {
                table.run("SET sql_mode = @mode");
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> aReleasedCursorWithAPaddedKeyKeepsItsPlace() {
        return on("h2 postgresql", store -> {
            Query<OfString> rows = Scratch.of(store, "CHAR(4)", "'NO'", "'NO'", "'NO'", "'SE'")
                    .as(OfString.class)
                    .orderBy(OfString::val);
            assertThat(rows.pageAfter("ARJroYcAAAAAAAAAAAAAAAQATgBPACAAIAAAAAEAMIehAAQ", 9)
                            .rows())
                    .extracting(OfString::id)
                    .containsExactly(1, 2, 3);
        });
    }

    @TestTemplate
    void readingsCanBeGroupedAndNumbered(JdbcStore store) {
        Query<OfBoolean> rows =
                Scratch.of(store, "CHAR(1)", "'Y'", "'n'", "'y'").as(OfBoolean.class);
        assertThat(rows.groupBy(OfBoolean::val)
                        .select((flag, group) -> flag + "=" + group.count())
                        .toList())
                .containsExactlyInAnyOrder("true=2", "false=1");
        assertThat(rows.distinctBy(OfBoolean::val).select(OfBoolean::id).toList())
                .containsExactlyInAnyOrder(0, 1);
    }

    @TestTemplate
    void nullInAColumnThatWasNotNullIsNull(JdbcStore store) {
        Scratch table = Scratch.of(store, "INTEGER NOT NULL", "0");
        Query<OfInteger> boxes = table.as(OfInteger.class).orderBy(OfInteger::id);
        Query<OfDouble> doubles = table.as(OfDouble.class).orderBy(OfDouble::id);
        Query<OfInt> primitives = table.as(OfInt.class);
        assertThat(List.of(boxes.count(), doubles.count(), primitives.count())).containsOnly(1L);
        table.run("DROP TABLE %s").run("CREATE TABLE %s (id INTEGER PRIMARY KEY, val INTEGER)");
        table.add(0, List.of("0", "NULL"));
        assertThat(boxes.toList()).extracting(OfInteger::val).containsExactly(0, null);
        assertThat(doubles.toList()).extracting(OfDouble::val).containsExactly(0.0, null);
        assertThatThrownBy(primitives::toList).hasMessageContaining("OfInt.val is null");
    }

    @TestTemplate
    void aBoundThatAConverterWouldCutComparesAsInJava(JdbcStore store) {
        Database database = Database.of(store.connection())
                .withConverter(Instant.class, Long.class, Instant::toEpochMilli, Instant::ofEpochMilli)
                .withConverter(BigDecimal.class, Long.class, BigDecimal::longValue, BigDecimal::valueOf);
        Scratch table = Scratch.of(store, "BIGINT", "-2", "-1", "0", "1", "2");
        for (long nanos : new long[] {-1_500_000, 0, 500_000}) {
            Instant bound = Instant.EPOCH.plusNanos(nanos);
            List<Instant> list = List.of(bound);
            assertSameAsJava(
                    table.as(database, OfInstant.class),
                    List.of(
                            row -> row.val().isBefore(bound),
                            row -> bound.isBefore(row.val()),
                            row -> row.val().compareTo(bound) >= 0,
                            row -> row.val().equals(bound),
                            row -> !row.val().equals(bound),
                            row -> list.contains(row.val())));
            // This converter rounds towards zero.
            BigDecimal amount = BigDecimal.valueOf(nanos, 6);
            assertSameAsJava(
                    table.as(database, OfDecimal.class),
                    List.of(
                            row -> row.val().compareTo(amount) < 0,
                            row -> row.val().compareTo(amount) > 0,
                            row -> row.val().compareTo(amount) == 0));
        }
    }

    private static <R> void assertSameAsJava(Query<R> table, List<Pred<R>> filters) {
        List<R> rows = table.toList();
        for (Pred<R> filter : filters) {
            assertThat(table.where(filter).toList())
                    .containsExactlyInAnyOrderElementsOf(
                            rows.stream().filter(filter).toList());
        }
    }

    @TestTemplate
    void bytesLoadAsTheyWereStored(JdbcEngine engine, JdbcStore store) throws SQLException {
        Scratch table = Scratch.of(store, engine.is("postgresql") ? "BYTEA" : "BLOB");
        byte[] bytes = {0, -1, 'a'};
        try (PreparedStatement insert =
                store.connection().prepareStatement("INSERT INTO " + table.name() + " VALUES (0, ?)")) {
            insert.setBytes(1, bytes);
            insert.execute();
        }
        assertThat(table.as(OfBytes.class).select(OfBytes::val).toList()).containsExactly(bytes);
    }

    @TestFactory
    Stream<DynamicTest> arithmeticOnAnUnsignedColumnGoesBelowZero() {
        return Stream.concat(
                on("mariadb", store -> checkUnsigned(store, "SMALLINT UNSIGNED", "INT UNSIGNED", "BIGINT UNSIGNED")),
                on("duckdb", store -> checkUnsigned(store, "USMALLINT", "UINTEGER", "UBIGINT")));
    }

    private static void checkUnsigned(JdbcStore store, String... types) {
        for (String type : types) {
            Scratch table = Scratch.of(store, type, "90");
            Query<OfInt> ints = table.as(OfInt.class);
            assertThat(ints.select(row -> row.val() - 120).toList()).containsExactly(-30);
            assertThat(ints.select(row -> -row.val() + Math.abs(row.val() - 100))
                            .toList())
                    .containsExactly(-80);
            assertThat(ints.select(row -> Math.subtractExact(row.val(), 120)).toList())
                    .containsExactly(-30);
            assertThat(ints.select(row -> Math.floorMod(row.val(), -7)).toList())
                    .containsExactly(-1);
            assertThat(ints.select(row -> (row.id() == 0 ? row.val() : row.val() % 2) - 120)
                            .toList())
                    .containsExactly(-30);
            assertThat(ints.groupBy(OfInt::id)
                            .select((id, group) -> group.max(OfInt::val) - 120)
                            .toList())
                    .containsExactly(-30);
            assertThat(table.as(OfLong.class)
                            .select(row -> row.val() - row.val() * 2)
                            .toList())
                    .containsExactly(-90L);
            assertThat(table.as(OfDecimal.class)
                            .select(row -> row.val().subtract(BigDecimal.valueOf(120)))
                            .toList())
                    .containsExactly(BigDecimal.valueOf(-30));
        }
    }

    @TestFactory
    Stream<DynamicTest> rowsWithoutAClassLoadAndFilterOddTypes() {
        return Stream.concat(
                on("postgresql", store -> {
                    Scratch.execute(
                            store.connection(), "CREATE TYPE mood AS ENUM ('sad', 'ok'); CREATE DOMAIN age AS int");
                    checkRow(store, "mood", "'sad'", "'ok'", "sad");
                    checkRow(store, "age", "7", "8", 7);
                    checkRow(store, "money", "1.5", "2", new BigDecimal("1.50"));
                    checkRow(store, "bit(3)", "'101'", "'100'", "101");
                    checkRow(store, "bit(1)", "'1'", "'0'", true);
                }),
                on("mariadb", store -> {
                    checkRow(store, "YEAR", "2024", "1999", 2024);
                    checkRow(store, "BIT(8)", "5", "1", 5L);
                    checkRow(store, "TINYINT(1)", "5", "0", true);
                    checkRow(store, "SET('a', 'b')", "'a,b'", "'a'", "a,b");
                }));
    }

    private static void checkRow(JdbcStore store, String type, String literal, String other, Object value) {
        Query<Row> rows = Database.of(store.connection())
                .from(Scratch.of(store, type, literal, other).name());
        assertThat(rows.where(row -> value.equals(row.get("val"))).toList())
                .as(type)
                .extracting(Row::values)
                .containsExactly(Arrays.asList(0, value));
    }

    @TestFactory
    Stream<DynamicTest> aLargeObjectLoadsAsItsText() {
        return on("postgresql", store -> {
            Query<OfString> rows = Scratch.of(store, "oid", "lo_from_bytea(0, convert_to('café', 'UTF8'))", "NULL")
                    .as(OfString.class);
            assertThat(rows.where(row -> "café".equals(row.val())).toList()).containsExactly(new OfString(0, "café"));
        });
    }

    @TestFactory
    Stream<DynamicTest> aDecimalThatTheDriverWouldBindAsNullIsRefused() {
        return on("duckdb", store -> {
            Query<OfDecimal> rows = Scratch.of(store, "NUMERIC(9,2)", "1").as(OfDecimal.class);
            BigDecimal tenth = new BigDecimal("0.1000000000000000055511151231257827021181583404541015625");
            assertThat(rows.select(row -> row.val().add(tenth)).toList())
                    .containsExactly(new BigDecimal("1.00").add(tenth));
            assertThatThrownBy(() -> rows.count(row -> row.val().add(tenth).signum() > 0))
                    .isInstanceOf(ExprException.class)
                    .hasMessageContaining("38 digits");
        });
    }

    @TestFactory
    Stream<DynamicTest> timesThatTheDriverWroteAreFoundAndComputedWith() {
        return on("sqlite", store -> {
            Scratch table = Scratch.of(store, "TIMESTAMP");
            Query<OfTimestamp> rows = table.as(OfTimestamp.class);
            assertThat(rows.count()).isZero();
            try (PreparedStatement insert =
                    store.connection().prepareStatement("INSERT INTO " + table.name() + " VALUES (0, ?)")) {
                insert.setTimestamp(1, Timestamp.from(Instant.parse("2024-03-10T02:30:00.25Z")));
                insert.execute();
            }
            table.add(1, List.of("'2024-03-10T04:30:00.25+02:00'"));
            assertThat(rows.count(row -> row.val().getHour() == 2)).isEqualTo(2);
            assertThat(rows.select(row -> row.val().plusDays(1)).toList())
                    .containsOnly(LocalDateTime.parse("2024-03-11T02:30:00.25"));
            for (String doubtful :
                    List.of("unixepoch('2024-03-10')", "julianday('2024-03-10')", "'2024-03-10 02:30+02'")) {
                assertRefused(() -> Scratch.of(store, "TIMESTAMP", doubtful)
                        .as(OfTimestamp.class)
                        .count(row -> row.val().isAfter(LocalDateTime.of(2000, 1, 1, 0, 0))));
            }
            // This is what setDate writes in Berlin.
            assertRefused(() -> Scratch.of(store, "DATE", "1710025200000")
                    .as(OfDate.class)
                    .count(row -> row.val().equals(LocalDate.of(2024, 3, 10))));
        });
    }

    /** MySQL's driver would send a UUID object in its serialised form. */
    @TestFactory
    Stream<DynamicTest> aUuidIsBoundAsText() {
        return on("mariadb", store -> {
            Database database = Database.of(store.connection());
            Query<OfUuid> rows = Scratch.of(store, "UUID").as(database, OfUuid.class);
            assertThat(database.sql(rows.where(row -> row.val().equals(TOKEN))).parameters())
                    .containsExactly(TOKEN.toString());
        });
    }

    @TestFactory
    Stream<DynamicTest> aReadingKeepsTheIndexOfItsColumn() {
        List<UUID> tokens = Stream.iterate(1L, n -> n + 1)
                .limit(30)
                .map(n -> new UUID(n, n))
                .toList();
        Instant start = Instant.parse("2030-01-01T00:00:00Z");
        return Stream.concat(
                on("sqlite", store -> {
                    checkIndex(
                            store, "TEXT", "id", OfUuid.class, row -> row.val().equals(TOKEN));
                    checkIndex(store, "UUID", "id", OfUuid.class, row -> tokens.contains(row.val()));
                    checkIndex(
                            store,
                            "BOOLEAN",
                            "0",
                            OfBoolean.class,
                            row -> row.val().equals(true));
                    checkIndex(
                            store,
                            "DECIMAL(9,2)",
                            "id",
                            OfDecimal.class,
                            row -> row.val().compareTo(BigDecimal.ONE) < 0);
                    checkIndex(store, "", "id", OfInteger.class, row -> row.val() == 7);
                    checkIndex(
                            store,
                            "STRING",
                            "'k' || id",
                            OfString.class,
                            row -> row.val().equals("k7"));
                    checkIndex(
                            store,
                            "DATE",
                            "'2000-01-01'",
                            OfDate.class,
                            row -> row.val().isAfter(LocalDate.of(2030, 1, 1)));
                }),
                on("mariadb", store -> {
                    checkIndex(
                            store,
                            "CHAR(36)",
                            "id",
                            OfUuid.class,
                            row -> row.val().equals(TOKEN));
                    checkIndex(
                            store,
                            "BOOLEAN",
                            "0",
                            OfBoolean.class,
                            row -> row.val().equals(true));
                    checkIndex(store, "INT UNSIGNED", "id", OfLong.class, row -> row.val() == 7);
                    checkIndex(store, "DECIMAL(9,2)", "id", OfInteger.class, row -> row.val() == 7);
                    checkIndex(
                            store,
                            "TIMESTAMP NULL",
                            "from_unixtime(id + 1)",
                            OfInstant.class,
                            row -> row.val().isAfter(start));
                }));
    }

    private static <R> void checkIndex(JdbcStore store, String type, String value, Class<R> row, Pred<R> filter)
            throws SQLException {
        Scratch table = Scratch.of(store, type)
                .run("INSERT INTO %s WITH RECURSIVE n(id) AS (SELECT 0 UNION ALL SELECT id + 1 FROM n WHERE id < 900)"
                        + " SELECT id, " + value + " FROM n")
                .run("CREATE INDEX %s_val ON %s (val)");
        Database database = Database.of(store.connection());
        Sql sql = database.sql(table.as(database, row).where(filter));
        assertThat(stepsOf(store, sql)).as(sql.text()).anyMatch(step -> step.matches("SEARCH t0 .*INDEX.*|ref|range"));
    }

    static List<String> stepsOf(JdbcStore store, Sql sql) throws SQLException {
        boolean isSqlite = store.url().contains("sqlite");
        List<String> steps = new ArrayList<>();
        try (PreparedStatement explain =
                store.connection().prepareStatement((isSqlite ? "EXPLAIN QUERY PLAN " : "EXPLAIN ") + sql.text())) {
            for (int i = 0; i < sql.parameters().size(); i++) {
                explain.setObject(i + 1, sql.parameters().get(i));
            }
            try (ResultSet plan = explain.executeQuery()) {
                while (plan.next()) {
                    steps.add(plan.getString(isSqlite ? "detail" : "type"));
                }
            }
        }
        return steps;
    }
}
