package dev.exprtree.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** More rows than one fetch brings, and queries over them that fail or stall at a chosen point. */
final class Herds {
    static final int COUNT = 3_000;
    static final Duration SECOND = Duration.ofSeconds(1);

    record Sheep(int id, int herdId) {}

    record Herd(int id, String name, List<Sheep> sheep) {}

    record Plain(int id, String name) {}

    private static final DataSet DATA = new DataSet("herds", () -> {
        Table.Builder herds = Table.named("herd").key("id", ColumnType.INT).required("name", ColumnType.text(200));
        Table.Builder sheep = Table.named("sheep").key("id", ColumnType.INT).required("herd_id", ColumnType.INT);
        for (int id = 1; id <= COUNT; id++) {
            herds.row(id, "h".repeat(200));
            sheep.row(id, id);
        }
        return List.of(herds.build(), sheep.build());
    });

    private static final Set<JdbcStore> WITH_VIEWS = new HashSet<>();

    private Herds() {}

    /** In the views {@code slow_herd} and {@code slow_sheep}, each row after the first 2,000 takes hours. */
    static synchronized JdbcStore on(JdbcEngine engine) throws SQLException {
        JdbcStore store = engine.jdbc(DATA);
        if (WITH_VIEWS.add(store)) {
            for (String table : List.of("herd", "sheep")) {
                Servers.execute(store, """
                        CREATE VIEW slow_%1$s AS SELECT * FROM %1$s o WHERE CASE WHEN o.id <= 2000 THEN 1 ELSE
                          (SELECT COUNT(*) FROM sheep a, sheep b, sheep c WHERE (a.id + b.id + c.id + o.id) %% 7 < 9) END > 0""".formatted(table));
            }
        }
        return store;
    }

    static Query<Plain> plain(Database db) {
        return db.withTable(Plain.class, "herd").from(Plain.class);
    }

    static Query<Plain> slow(Database db) {
        return db.withTable(Plain.class, "slow_herd").from(Plain.class);
    }

    /** The herds, with a division by zero at one of them. */
    static Query<Herd> failingAt(Database db, int id) {
        return db.from(Herd.class).where(herd -> 10 / (herd.id() - id) < 11);
    }

    static Query<Plain> plainFailingAt(Database db, int id) {
        return plain(db).where(herd -> 10 / (herd.id() - id) < 11);
    }

    static void assertGetsItsOwnRows(Database db) {
        for (int id : List.of(2, 3, 4)) {
            assertThat(db.from(Sheep.class).where(sheep -> sheep.id() == id).toList())
                    .containsExactly(new Sheep(id, id));
        }
    }
}
