package dev.exprtree.conformance.database;

import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.sql.Database;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * A kind of text column, on a database of its own.
 *
 * @param type the column's definition
 * @param other a definition that compares in another way
 * @param setUp what the database needs first
 */
record Collated(JdbcEngine engine, String type, String other, List<String> setUp) {
    private static final String LOOSE =
            "CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false)";
    private static final String CITEXT = "CREATE EXTENSION citext";

    static final List<Collated> ALL = List.of(
            of(Engines.SQLITE, "TEXT COLLATE NOCASE", "TEXT COLLATE RTRIM"),
            of(Engines.SQLITE, "TEXT COLLATE RTRIM", "TEXT"),
            of(Engines.SQLITE, "TEXT", "TEXT COLLATE NOCASE"),
            of(Engines.DUCKDB, "VARCHAR COLLATE NOCASE", "VARCHAR COLLATE NOACCENT"),
            of(Engines.DUCKDB, "VARCHAR COLLATE noaccent.nocase", "VARCHAR COLLATE de"),
            of(Engines.DUCKDB, "VARCHAR", "VARCHAR COLLATE NOACCENT", "SET default_collation = 'nocase'"),
            of(Engines.H2, "VARCHAR_IGNORECASE(9)", "VARCHAR(9)"),
            of(Engines.H2, "CHAR(4)", "VARCHAR_IGNORECASE(9)"),
            of(Engines.H2, "VARCHAR(9)", "VARCHAR_CASESENSITIVE(9)", "SET IGNORECASE TRUE"),
            of(Engines.H2, "VARCHAR(9)", "CHAR(4)", "SET COLLATION ENGLISH STRENGTH PRIMARY"),
            of(Engines.POSTGRESQL, "TEXT COLLATE loose", "TEXT COLLATE \"sv-x-icu\"", LOOSE),
            of(Engines.POSTGRESQL, "citext", "TEXT", CITEXT),
            of(Engines.POSTGRESQL, "CHAR(4)", "VARCHAR(9)"),
            of(Engines.POSTGRESQL, "word", "CHAR(4)", LOOSE, "CREATE DOMAIN word AS VARCHAR(9) COLLATE loose"),
            of(Engines.MARIADB, "VARCHAR(9)", "VARCHAR(9) COLLATE utf8mb4_unicode_ci"),
            of(Engines.MARIADB, "VARCHAR(9) COLLATE utf8mb4_turkish_ci", "VARCHAR(9) COLLATE utf8mb4_bin"),
            of(Engines.MARIADB, "VARCHAR(9) CHARACTER SET latin1", "VARCHAR(9) CHARACTER SET latin2"),
            of(Engines.MARIADB, "CHAR(4) CHARACTER SET utf8mb3", "VARCHAR(9) CHARACTER SET utf16"));

    static Collated of(JdbcEngine engine, String type, String other, String... setUp) {
        return new Collated(engine, type, other, List.of(setUp));
    }

    /** Checks one kind of column. */
    interface Check {
        void run(Collated kind, JdbcStore store) throws Exception;
    }

    /** A test of each of these kinds whose engine is selected. */
    static Stream<DynamicTest> each(List<Collated> kinds, Check check) {
        return kinds.stream()
                .filter(kind -> Engines.selected().contains(kind.engine))
                .map(kind -> DynamicTest.dynamicTest(kind.toString(), () -> {
                    JdbcStore store = kind.engine.load(new DataSet("collated", List::of));
                    try {
                        run(store, kind.setUp.toArray(String[]::new));
                        check.run(kind, store);
                    } finally {
                        store.connection().close();
                    }
                }));
    }

    static Database run(JdbcStore store, String... statements) throws SQLException {
        try (Statement statement = store.connection().createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
        return store.database();
    }

    @Override
    public String toString() {
        return engine + ", " + type + " and " + other + " " + setUp;
    }
}
