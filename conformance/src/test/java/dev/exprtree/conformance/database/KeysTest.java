package dev.exprtree.conformance.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** References and to-many properties find the rows that the database's own join finds, whatever the key. */
class KeysTest {
    record Town(int id) {}

    record Land(int n, List<Town> towns) {}

    record Named(String code, int n) {}

    record Placed(int id, Named land) {}

    private static Database mapped(Database db) {
        return db.withTable(Named.class, "land").withTable(Placed.class, "town");
    }

    @TestFactory
    Stream<DynamicTest> aKeyIsMatchedInItsOwnCollation() {
        return Collated.each(Collated.ALL, (kind, store) -> {
            Database db = mapped(Collated.run(
                    store,
                    "CREATE TABLE land (code " + kind.type() + " PRIMARY KEY, n INT)",
                    "INSERT INTO land VALUES ('NO', 1), ('se', 2), ('dk', 3)",
                    "CREATE TABLE town (id INT PRIMARY KEY, land_id " + kind.type() + ")",
                    "CREATE TABLE odd (id INT PRIMARY KEY, land_id " + kind.other() + ")",
                    "INSERT INTO town VALUES (1, 'NO'), (2, 'no'), (3, 'se'), (4, 'SE'), (5, 'fi'), (6, NULL), (7, 'NO')",
                    "INSERT INTO odd SELECT id, rtrim(land_id) FROM town"));
            assertMatches(db, store);
            assertMatches(db.withTable(Town.class, "odd").withTable(Placed.class, "odd"), store);
            List<Named> lands = db.from(Named.class).toList();
            List<Placed> placed =
                    db.from(Placed.class).where(t -> t.land() != null).toList();
            assertThat(placed)
                    .hasSameSizeAs(pairs(store))
                    .extracting(Placed::land)
                    .isSubsetOf(lands);
            assertThat(db.from(Placed.class)
                            .select(t -> t.land().code())
                            .where(code -> code != null)
                            .distinct()
                            .toList())
                    .containsExactlyInAnyOrder(lands.stream()
                            .filter(land -> land.n() < 3)
                            .map(Named::code)
                            .toArray(String[]::new));
            assertThat(db.from(Placed.class)
                            .groupBy(Placed::land)
                            .select((land, g) -> land)
                            .toList())
                    .hasSize(3)
                    .containsAll(placed.stream().map(Placed::land).toList());
        });
    }

    private static Collated key(JdbcEngine engine, String type, String first, String second, String... setUp) {
        return Collated.of(engine, type, first + ";" + second, setUp);
    }

    @TestFactory
    Stream<DynamicTest> aKeyMayBeOfAnyType() {
        String uuid = "'80000000-0000-4000-8000-00000000000";
        List<Collated> kinds = List.of(
                key(Engines.H2, "BINARY(16)", "X'00ff'", "X'80'"),
                key(Engines.H2, "ENUM('x', 'y')", "'x'", "'y'"),
                key(Engines.H2, "UUID", uuid + "1'", uuid + "2'"),
                key(Engines.H2, "NUMERIC(9, 2)", "1.5", "2"),
                key(Engines.H2, "TIMESTAMP(9)", "'2024-03-31 02:30:00.123456789'", "'2024-03-31 02:30:00'"),
                key(Engines.SQLITE, "BLOB", "X'00ff'", "X'80'"),
                key(Engines.SQLITE, "UUID", "X'00ff'", uuid + "A'"),
                key(Engines.SQLITE, "", "1", "'1'"),
                key(Engines.SQLITE, "DATETIME", "1700000000000", "'2024-01-01T10:00'"),
                key(Engines.SQLITE, "REAL", "0.1 + 0.2", "0.3"),
                key(Engines.DUCKDB, "BLOB", "'\\x00\\xFF'", "'a'"),
                key(Engines.DUCKDB, "ENUM('x', 'y')", "'x'", "'y'"),
                key(
                        Engines.DUCKDB,
                        "TIMESTAMP_NS",
                        "'2024-01-01 00:00:00.000000001'",
                        "'2024-01-01 00:00:00.000000002'"),
                key(Engines.DUCKDB, "DATE", "'1582-10-10'", "'1582-10-20'"),
                key(Engines.POSTGRESQL, "BYTEA", "'\\x00ff'", "'a'"),
                key(Engines.POSTGRESQL, "mood", "'x'", "'y'", "CREATE TYPE mood AS ENUM ('x', 'y')"),
                key(Engines.POSTGRESQL, "code", "1", "2", "CREATE DOMAIN code AS INT"),
                key(Engines.POSTGRESQL, "INET", "'10.0.0.1'", "'10.0.0.0/8'"),
                key(Engines.POSTGRESQL, "NUMERIC", "1.50", "2"),
                key(Engines.POSTGRESQL, "TIMESTAMPTZ", "'infinity'", "'2024-10-27 00:30Z'"),
                key(Engines.MARIADB, "BINARY(16)", "X'00ff'", "X'80'"),
                key(Engines.MARIADB, "FLOAT", "1234.5677", "1234.5679"),
                key(Engines.MARIADB, "ENUM('x', 'y')", "'x'", "'y'"),
                key(Engines.MARIADB, "BIGINT UNSIGNED", "18446744073709551615", "18446744073709551614"),
                key(Engines.MARIADB, "DATETIME(6)", "'2024-03-10 02:30:00.000001'", "'2024-03-10 02:30:00'"));
        return Collated.each(kinds, (kind, store) -> {
            String[] keys = kind.other().split(";", -1);
            Database db = Collated.run(
                    store,
                    "CREATE TABLE land (code " + kind.type() + ", part INT, n INT, PRIMARY KEY (code, part))",
                    "CREATE TABLE town (id INT PRIMARY KEY, land_id " + kind.type()
                            + ", part INT, FOREIGN KEY (land_id, part) REFERENCES land (code, part))",
                    "INSERT INTO land VALUES (" + keys[0] + ", 1, 1), (" + keys[1] + ", 1, 2), (" + keys[1] + ", 2, 3)",
                    "INSERT INTO town VALUES (1, " + keys[0] + ", 1), (2, " + keys[1] + ", 1), (3, " + keys[0]
                            + ", 1)");
            assertThat(db.from(Land.class).orderBy(Land::n).toList())
                    .containsExactly(
                            new Land(1, List.of(new Town(1), new Town(3))),
                            new Land(2, List.of(new Town(2))),
                            new Land(3, List.of()));
            assertThat(db.from(Land.class)
                            .orderBy(Land::n)
                            .select(land -> land.towns().size())
                            .toList())
                    .containsExactly(2, 1, 0);
        });
    }

    private static List<String> pairs(JdbcStore store) {
        return store.rows("SELECT n, id FROM land JOIN town ON code = land_id").stream()
                .map(row -> row.get(0) + ":" + row.get(1))
                .toList();
    }

    private static void assertMatches(Database db, JdbcStore store) {
        Query<Land> lands = db.from(Land.class).orderBy(Land::n);
        List<Land> loaded = lands.toList();
        assertThat(loaded.stream().flatMap(land -> land.towns().stream().map(town -> land.n() + ":" + town.id())))
                .containsExactlyInAnyOrderElementsOf(pairs(store));
        assertThat(db.from(Placed.class)
                        .where(t -> t.land() != null)
                        .select(t -> t.land().n() + ":" + t.id())
                        .toList())
                .containsExactlyInAnyOrderElementsOf(pairs(store));
        Query<Land> optional =
                lands.fullJoin(lands, (a, b) -> a.n() == b.n() + 1, (a, b) -> a).where(land -> land != null);
        assertThat(optional.toList()).containsExactlyInAnyOrderElementsOf(loaded);
        assertThat(lands.limit(1).concat(lands.skip(1)).toList()).isEqualTo(loaded);
        assertThat(lands.select(land -> land.towns().size()).toList())
                .isEqualTo(loaded.stream().map(land -> land.towns().size()).toList());
        assertThat(lands.select(land -> land.towns().stream()
                                .map(town -> town.id() / 10)
                                .distinct()
                                .count())
                        .toList())
                .containsExactly(1L, 1L, 0L);
    }

    record Parent(int id, String name) {}

    record Child(int id, Parent parent) {}

    @TestFactory
    Stream<DynamicTest> aParentThatIsMissingOrHiddenIsNull() {
        String orphan = "INSERT INTO child VALUES (2, 9)";
        String reader = "reader_" + UUID.randomUUID().toString().substring(0, 8);
        List<Collated> kinds = List.of(
                Collated.of(Engines.H2, "missing", "SET REFERENTIAL_INTEGRITY FALSE;" + orphan),
                Collated.of(
                        Engines.H2, "unchecked table", "ALTER TABLE child SET REFERENTIAL_INTEGRITY FALSE;" + orphan),
                Collated.of(Engines.SQLITE, "missing", orphan),
                Collated.of(Engines.MARIADB, "missing", "SET foreign_key_checks = 0;" + orphan),
                Collated.of(
                        Engines.POSTGRESQL,
                        "not valid",
                        "ALTER TABLE child DROP CONSTRAINT k;" + orphan
                                + ";ALTER TABLE child ADD FOREIGN KEY (parent_id) REFERENCES parent NOT VALID"),
                Collated.of(
                        Engines.POSTGRESQL,
                        "hidden",
                        "INSERT INTO parent VALUES (9, 'secret');" + orphan
                                + ";ALTER TABLE parent ENABLE ROW LEVEL SECURITY;CREATE POLICY own ON parent USING (id < 9)"
                                + ";CREATE ROLE " + reader + ";GRANT SELECT ON parent, child TO " + reader
                                + ";SET ROLE " + reader));
        return Collated.each(kinds, (kind, store) -> {
            Collated.run(
                    store,
                    "CREATE TABLE parent (id INT PRIMARY KEY, name VARCHAR(9) NOT NULL)",
                    "CREATE TABLE child (id INT PRIMARY KEY, parent_id INT NOT NULL, CONSTRAINT k FOREIGN KEY (parent_id) REFERENCES parent (id))",
                    "INSERT INTO parent VALUES (1, 'one')",
                    "INSERT INTO child VALUES (1, 1)");
            Query<Child> children =
                    Collated.run(store, kind.other().split(";", -1)).from(Child.class);
            assertThat(children.orderBy(c -> c.parent().name()).toList())
                    .containsExactly(new Child(1, new Parent(1, "one")), new Child(2, null));
            assertThat(children.where(c -> c.parent() == null).select(Child::id).toList())
                    .containsExactly(2);
            assertThat(children.count(c -> !"one".equals(c.parent().name()))).isEqualTo(1);
            assertThat(children.count(c -> c.parent().id() == 9)).isZero();
        });
    }

    @TestFactory
    Stream<DynamicTest> manyOwnersCostH2NoMoreInOneListThanInAStream() {
        List<Collated> kinds = List.of(Collated.of(Engines.H2, "INT", ""), Collated.of(Engines.H2, "VARCHAR(9)", ""));
        return Collated.each(kinds, (kind, store) -> {
            Query<Land> lands = Collated.run(
                            store,
                            "CREATE TABLE land (code " + kind.type()
                                    + " PRIMARY KEY, n INT) AS SELECT x, x FROM system_range(1, 20000)",
                            "CREATE TABLE town (id INT PRIMARY KEY, land_id " + kind.type()
                                    + ") AS SELECT n, code FROM land",
                            "CREATE INDEX ON town (land_id)")
                    .from(Land.class);
            long start = System.nanoTime();
            List<Land> streamed;
            try (Stream<Land> rows = lands.stream()) {
                streamed = rows.toList();
            }
            long middle = System.nanoTime();
            List<Land> listed = lands.toList();
            long end = System.nanoTime();
            assertThat(listed)
                    .isEqualTo(streamed)
                    .hasSize(20_000)
                    .allMatch(land -> land.towns().equals(List.of(new Town(land.n()))));
            assertThat(end - middle).isLessThan(3 * (middle - start) + 500_000_000L);
        });
    }
}
