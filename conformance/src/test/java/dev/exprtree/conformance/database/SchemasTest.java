package dev.exprtree.conformance.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Tables as people define them, each created by its own test. */
class SchemasTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(new DataSet("schemas", List::of));

    private static Database create(JdbcStore store, String... statements) throws SQLException {
        try (Statement statement = store.connection().createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
        return store.database();
    }

    record Shelf(String room, int place, String label) {}

    record Book(int id, Shelf shelf, Shelf spare) {}

    record Title(int id) {}

    record Filled(String room, int place, Set<Title> titles) {}

    @TestTemplate
    void compositeForeignKeysAreFollowedBothWays(JdbcStore store) throws SQLException {
        Database db = create(
                store,
                "CREATE TABLE shelf (room VARCHAR(9) NOT NULL, place INT NOT NULL, label VARCHAR(9), PRIMARY KEY (room, place))",
                """
                CREATE TABLE book (id INT PRIMARY KEY, shelf_room VARCHAR(9), shelf_place INT, spare_room VARCHAR(9), spare_place INT,
                    FOREIGN KEY (shelf_room, shelf_place) REFERENCES shelf (room, place),
                    FOREIGN KEY (spare_room, spare_place) REFERENCES shelf (room, place))""",
                "INSERT INTO shelf VALUES ('a', 1, 'x'), ('a', 2, 'y'), ('b', 1, 'z'), ('b', 2, NULL)",
                "INSERT INTO book VALUES (1, 'a', 1, 'b', 2), (2, 'a', 2, 'a', NULL), (3, 'b', 2, NULL, NULL)");
        assertThat(db.from(Book.class).limit(2).toList())
                .containsExactly(
                        new Book(1, new Shelf("a", 1, "x"), new Shelf("b", 2, null)),
                        new Book(2, new Shelf("a", 2, "y"), null));
        assertThat(db.from(Book.class).count(b -> b.spare().room().equals("a"))).isZero();
        Database shelves = db.withTable(Filled.class, "shelf")
                .withTable(Title.class, "book")
                .withColumn(Filled::titles, "shelf_room");
        assertThat(shelves.from(Filled.class)
                        .where(s -> s.room().equals("a") == (s.place() == 1))
                        .toList())
                .containsExactlyInAnyOrder(
                        new Filled("a", 1, Set.of(new Title(1))), new Filled("b", 2, Set.of(new Title(3))));
    }

    @TestTemplate
    void awkwardNamesAreQuoted(JdbcStore store, JdbcEngine engine) throws SQLException {
        String create = "CREATE TABLE <it's a ?> (<select> INT, <{0} ?> VARCHAR(9), <a\"\"b> INT)";
        String insert = "INSERT INTO <it's a ?> VALUES (1, 'x', 2)";
        UnaryOperator<String> quote = sql ->
                engine.is("mariadb") ? sql.replace("\"\"", "\"").replaceAll("[<>]", "`") : sql.replaceAll("[<>]", "\"");
        Database db = create(store, quote.apply(create), quote.apply(insert));
        assertThat(db.from("IT'S A ?")
                        .where(r -> "x".equals(r.get("{0} ?")))
                        .toList()
                        .toString())
                .isEqualTo("[{select=1, {0} ?=x, a\"b=2}]");
    }

    record Loose(
            long small,
            int whole,
            double price,
            BigDecimal amount,
            boolean flag,
            LocalDate seen,
            UUID token,
            char grade) {}

    @TestTemplate
    void aPropertyNeedNotHaveItsColumnsType(JdbcStore store, JdbcEngine engine) throws SQLException {
        UUID token = UUID.fromString("80000000-0000-4000-8000-000000000001");
        Database db = create(
                store,
                "CREATE TABLE loose (small SMALLINT, whole NUMERIC(9), price NUMERIC(9, 2), amount INT, flag INT, seen "
                        + (engine.is("mariadb") ? "DATETIME" : "TIMESTAMP") + ", token VARCHAR(36), grade CHAR(1))",
                "INSERT INTO loose VALUES (30000, 7, 0.10, 3, 2, '2024-02-29 13:00:00', '" + token + "', 'B')");
        LocalDate day = LocalDate.of(2024, 2, 29);
        assertThat(db.from(Loose.class)
                        .where(r -> r.small() * r.small() * r.small() > 0 && r.whole() / 2 == 3 && r.price() * 3 > 0.3)
                        .where(r ->
                                r.flag() && r.seen().equals(day) && r.token().equals(token) && r.grade() == 'B')
                        .toList())
                .containsExactly(new Loose(30000, 7, 0.1, BigDecimal.valueOf(3), true, day, token, 'B'));
    }

    @TestTemplate
    void aTableByNameHasTheTypesOfItsColumns(JdbcStore store) throws SQLException {
        Database db = create(
                store,
                "CREATE TABLE typed (a BIGINT, b NUMERIC(9, 2), c DATE, d BOOLEAN, e DOUBLE PRECISION, f TEXT)",
                "INSERT INTO typed VALUES (1, 2.50, '2024-01-02', TRUE, 0.5, 'x')",
                "CREATE VIEW typed_view AS SELECT * FROM typed");
        assertThat(db.from("TypedView").single().orElseThrow().values())
                .containsExactly(1L, new BigDecimal("2.50"), LocalDate.of(2024, 1, 2), true, 0.5, "x");
    }

    record Wide(int n) {}

    @TestTemplate
    void aNumberThatDoesNotFitItsPropertyIsAnError(JdbcStore store) throws SQLException {
        Database db = create(store, "CREATE TABLE wide (n BIGINT)", "INSERT INTO wide VALUES (4294967297)");
        assertThatThrownBy(() -> db.from(Wide.class).toList()).isInstanceOf(ExprException.class);
    }

    record Moment(LocalDateTime at) {}

    @TestTemplate
    void aTimeBetweenTwoMicrosecondsIsNotRounded(JdbcStore store, JdbcEngine engine) throws SQLException {
        Query<Moment> moments = create(
                        store,
                        "CREATE TABLE moment (at_time " + (engine.is("mariadb") ? "DATETIME(6))" : "TIMESTAMP)"),
                        "INSERT INTO moment VALUES ('2024-01-01 23:59:59.999999'), ('2024-01-02 00:00:00')")
                .withColumn(Moment::at, "at_time")
                .from(Moment.class);
        LocalDateTime end = LocalDate.of(2024, 1, 1).atTime(LocalTime.MAX);
        List<LocalDateTime> ends = List.of(end, end.minusNanos(1));
        assertThat(List.of(
                        moments.count(m -> !m.at().isAfter(end)),
                        moments.count(m -> m.at().isBefore(end)),
                        moments.count(m -> end.isBefore(m.at())),
                        moments.count(m -> !end.isAfter(m.at()))))
                .containsOnly(1L);
        assertThat(moments.count(m -> m.at().equals(end) || ends.contains(m.at())))
                .isZero();
    }

    record Digit(int n) {}

    private static Database digits(JdbcStore store, String table) throws SQLException {
        String rows = IntStream.range(0, 2500).mapToObj(n -> "(" + n + ")").collect(Collectors.joining(", "));
        return create(store, "CREATE TABLE " + table + " (n INT NOT NULL)", "INSERT INTO " + table + " VALUES " + rows)
                .withTable(Digit.class, table);
    }

    @TestTemplate
    void aTimeoutStopsARunningQuery(JdbcStore store) throws SQLException {
        try (Connection own = store.connect()) {
            Query<Digit> digits = digits(store, "slow")
                    .withConnection(own)
                    .withTimeout(Duration.ofSeconds(1))
                    .from(Digit.class);
            Query<Integer> pairs = digits.join(digits, (a, b) -> a.n() != b.n(), (a, b) -> a.n() + b.n());
            assertThatThrownBy(() -> pairs.join(pairs, (a, b) -> a + b != 77, (a, b) -> a)
                            .count())
                    .isInstanceOf(ExprException.class)
                    .hasCauseInstanceOf(SQLException.class);
            assertThat(digits.count()).isEqualTo(2500);
        }
    }

    @TestTemplate
    void streamsOnOneConnectionOverlapAndLeaveAutocommitOn(JdbcStore store) throws SQLException {
        Query<Digit> digits = digits(store, "streamed").from(Digit.class);
        try (Stream<Digit> second = digits.stream()) {
            Iterator<Digit> rest = second.iterator();
            try (Stream<Digit> first = digits.stream()) {
                assertThat(first.iterator().next()).isEqualTo(rest.next());
            }
            List<Digit> others = new ArrayList<>();
            rest.forEachRemaining(others::add);
            assertThat(others).hasSize(2499);
        }
        assertThat(store.connection().getAutoCommit()).isTrue();
    }

    @TestTemplate
    void aSchemaIsChosenByName(JdbcStore store, JdbcEngine engine) throws SQLException {
        if (engine.is("sqlite")) {
            assertThatThrownBy(() -> store.database().withSchema("other").from("digit"))
                    .hasMessageContaining("no schema 'other'");
            return;
        }
        String schema = "other_" + UUID.randomUUID().toString().substring(0, 8);
        try {
            Database db = create(
                    store,
                    "CREATE SCHEMA " + schema,
                    "CREATE TABLE " + schema + ".digit (n INT)",
                    "INSERT INTO " + schema + ".digit VALUES (4)");
            assertThat(db.withSchema(schema).from(Digit.class).toList()).containsExactly(new Digit(4));
            assertThatThrownBy(() -> db.from("digit")).hasMessageContaining("no table 'digit'");
        } finally {
            create(store, "DROP SCHEMA " + schema + (engine.is("mariadb") ? "" : " CASCADE"));
        }
    }
}
