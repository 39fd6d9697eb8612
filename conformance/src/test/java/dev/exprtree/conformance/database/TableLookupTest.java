package dev.exprtree.conformance.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.sql.Database;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A name finds the table that it finds in hand-written SQL. */
class TableLookupTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(new DataSet("lookup", List::of));

    record DraftLine(int id, String name, BigDecimal price, Boolean open) {}

    record Shelf(int id, List<Jar> jars) {}

    record Jar(String label) {}

    private static Database after(Connection connection, String... statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
        return Database.of(connection);
    }

    @TestTemplate
    void aTemporaryTableIsFoundWithItsTypesAndItsKey(JdbcStore store, JdbcEngine engine) throws SQLException {
        try (Connection connection = store.connect()) {
            Database db = after(
                    connection,
                    "CREATE " + (engine.is("h2") ? "LOCAL " : "") + "TEMPORARY TABLE draft_line"
                            + " (name VARCHAR(9), id INT PRIMARY KEY, price DECIMAL(9,2), open BOOLEAN)",
                    "INSERT INTO draft_line VALUES ('a', 2, 1.50, TRUE), ('b', 1, NULL, FALSE), ('A', 3, 2, NULL)");

            assertThat(db.from(DraftLine.class)
                            .where(line -> line.name().equals("a"))
                            .toList())
                    .containsExactly(new DraftLine(2, "a", new BigDecimal("1.50"), true));
            assertThat(db.from(DraftLine.class).limit(1).toList()).containsExactly(new DraftLine(1, "b", null, false));
            assertThat(db.from("draft_line").count()).isEqualTo(3);
            assertThatThrownBy(() -> db.from("draft `lines'")).hasMessageContaining("no table");
        }
    }

    @TestTemplate
    void aTableIsFoundAlongTheSearchPath(JdbcStore store, JdbcEngine engine) throws SQLException {
        // These two have no path; the test is then that of the current schema.
        boolean hasPath = !engine.is("sqlite", "mariadb");
        try (Connection connection = store.connect()) {
            if (hasPath) {
                after(
                        connection,
                        "CREATE SCHEMA near",
                        "CREATE SCHEMA far",
                        "CREATE TABLE near.twin AS SELECT 1 AS id");
            }
            String far = hasPath ? "far." : "";
            after(
                    connection,
                    "CREATE TABLE " + far + "twin AS SELECT 2 AS id, 3 AS more",
                    "CREATE TABLE " + far + "shelf (id INT PRIMARY KEY)",
                    "CREATE TABLE " + far
                            + "jar (label VARCHAR(9) PRIMARY KEY, place INT, FOREIGN KEY (place) REFERENCES " + far
                            + "shelf (id))",
                    "INSERT INTO " + far + "shelf VALUES (1)",
                    "INSERT INTO " + far + "jar VALUES ('jam', 1)");
            if (hasPath) {
                after(
                        connection,
                        engine.is("h2")
                                ? "SET SCHEMA_SEARCH_PATH near, far"
                                : engine.is("duckdb") ? "SET search_path = 'near,far'" : "SET search_path = near, far");
            }
            Database db = Database.of(connection);

            assertThat(db.from(Shelf.class).toList()).containsExactly(new Shelf(1, List.of(new Jar("jam"))));
            assertThat(db.from("twin").toList().get(0).values()).hasSize(hasPath ? 1 : 2);
        }
    }

    @TestTemplate
    void anInvisibleKeyOrdersAndLinksRows(JdbcStore store, JdbcEngine engine) throws SQLException {
        String hidden = engine.is("h2", "mariadb") ? " INVISIBLE" : "";
        try (Connection connection = store.connect()) {
            Database db = after(
                            connection,
                            "CREATE TABLE rack (id INT" + hidden + " DEFAULT 0 PRIMARY KEY, width INT)",
                            "CREATE TABLE tin (id INT" + hidden + " DEFAULT 0 PRIMARY KEY, label VARCHAR(9), place INT"
                                    + hidden + ", FOREIGN KEY (place) REFERENCES rack (id))",
                            "INSERT INTO rack (id, width) VALUES (7, 1)",
                            "INSERT INTO tin (id, label, place) VALUES (2, 'a', 7), (1, 'b', 7)")
                    .withTable(Shelf.class, "rack")
                    .withTable(Jar.class, "tin");

            assertThat(db.from(Jar.class).limit(1).toList()).containsExactly(new Jar("b"));
            assertThat(db.from(Shelf.class).toList())
                    .containsExactly(new Shelf(7, List.of(new Jar("b"), new Jar("a"))));
        }
    }
}
