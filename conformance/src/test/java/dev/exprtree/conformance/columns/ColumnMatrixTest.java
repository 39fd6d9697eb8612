package dev.exprtree.conformance.columns;

import static dev.exprtree.conformance.columns.Scratch.execute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.sql.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.TimeZone;
import org.h2.util.DateTimeUtils;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Crosses each engine's column types with each class of property. A {@link Cell} is right in every operation, or is
 * refused by the column's name. Those that {@link Contents} expects must load. The others are tried only in CI or with
 * {@code -Dexprtree.allCells=true}, and docs/types.md must then list just the ones that load;
 * {@code -Dexprtree.updateDocs=true} rewrites it.
 */
class ColumnMatrixTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(new DataSet("matrix", List::of));

    private static final Path PAGE = Path.of("..", "docs", "types.md");
    private static final boolean UPDATES_DOCS = Boolean.getBoolean("exprtree.updateDocs");
    private static final boolean ALL_CELLS =
            UPDATES_DOCS || Boolean.getBoolean("exprtree.allCells") || Boolean.parseBoolean(System.getenv("CI"));
    private static final List<String> ZONES = List.of("America/New_York", "Europe/Berlin", "UTC");

    private final List<String> failures = new ArrayList<>();

    @TestTemplate
    void everyCellIsRightOrRefusedByName(JdbcEngine engine, JdbcStore store) throws SQLException, IOException {
        List<StoredColumn> columns = StoredColumn.of(engine);
        StoredColumn.DEFINITIONS
                .getOrDefault(engine.name(), List.of())
                .forEach(sql -> execute(store.connection(), sql));
        List<Scratch> tables =
                columns.stream().map(column -> create(engine, store, column)).toList();
        StringBuilder table = new StringBuilder();
        TimeZone own = TimeZone.getDefault();
        try {
            for (String zone : ZONES) {
                setZone(TimeZone.getTimeZone(ZoneId.of(zone)));
                try (Connection connection = store.connect()) {
                    if (engine.is("mariadb") && !zone.equals("UTC")) {
                        execute(
                                connection,
                                "SET time_zone = '" + (zone.startsWith("Europe") ? "+01:00" : "-05:00") + "'");
                    } else if (engine.is("duckdb")) {
                        execute(connection, "SET TimeZone = '" + zone + "'");
                    }
                    for (int i = 0; i < columns.size(); i++) {
                        String loading = cross(Database.of(connection), tables.get(i), columns.get(i), zone);
                        if (zone.equals(ZONES.get(0)) || columns.get(i).isOfTime()) {
                            checkKey(store, Database.of(connection), tables.get(i), columns.get(i), zone);
                        }
                        if (zone.equals(ZONES.get(0))) {
                            table.append("| " + columns.get(i) + " | " + loading + " |\n");
                        }
                    }
                }
            }
        } finally {
            setZone(own);
        }
        assertThat(String.join("\n", failures)).isEmpty();
        if (ALL_CELLS) {
            checkPage(engine, table.toString());
        }
    }

    private static void setZone(TimeZone zone) {
        TimeZone.setDefault(zone);
        DateTimeUtils.resetCalendar();
    }

    /** Each table also has a second row of its first value, and two nulls, for ties. */
    private static Scratch create(JdbcEngine engine, JdbcStore store, StoredColumn column) {
        List<String> literals = new ArrayList<>(column.contents().literals());
        literals.addAll(List.of("NULL", literals.get(0), "NULL"));
        Scratch table = Scratch.of(store, column.type(), literals.toArray(String[]::new));
        if (column.canBeKey()) {
            // DuckDB checks a foreign key without its collation.
            table.run("CREATE TABLE %s_owner (id INTEGER PRIMARY KEY, val " + column.type() + " UNIQUE)")
                    .run("INSERT INTO %s_owner SELECT id, val FROM %s a WHERE val IS NOT NULL"
                            + " AND NOT EXISTS (SELECT 1 FROM %s b WHERE b.val = a.val AND b.id < a.id)")
                    .run("CREATE TABLE %s_member (id INTEGER PRIMARY KEY, val " + column.type()
                            + ", FOREIGN KEY (val) REFERENCES %s_owner (val))")
                    .run("INSERT INTO %s_member SELECT id, val FROM %s"
                            + (engine.is("duckdb") ? " WHERE id IN (SELECT id FROM %s_owner)" : ""));
        }
        return table;
    }

    /** The classes that the column loads as. Only what has to do with time is tried in every zone. */
    private String cross(Database database, Scratch table, StoredColumn column, String zone) {
        StringJoiner loading = new StringJoiner(", ").setEmptyValue("none");

        for (PropertyType<?, ?> property : PropertyType.ALL) {
            List<String> expected = column.contents().expected().get(property.type());
            boolean isWanted = ALL_CELLS
                    || expected != null
                    || column.contents().expected().isEmpty();
            if (isWanted && (zone.equals(ZONES.get(0)) || property.isTemporal() || column.isOfTime())) {
                try {
                    if (cell(database, table, property).check(expected)) {
                        loading.add(property.toString());
                    }
                } catch (RuntimeException | AssertionError failure) {
                    fail(column + " as " + property + " in " + zone, failure);
                }
            }
        }
        return loading.toString();
    }

    private record Member(int id) {}

    private record Owner(int id, List<Member> members) {}

    /** With the column as their key, owners load the members that the engine's own join gives them. */
    private void checkKey(JdbcStore store, Database database, Scratch table, StoredColumn column, String zone) {
        if (!column.canBeKey()) {
            return;
        }
        String owners = table.name() + "_owner";
        String members = table.name() + "_member";
        List<String> joined = store
                .rows("SELECT o.id, m.id FROM " + owners + " o JOIN " + members + " m ON m.val = o.val ORDER BY 1, 2")
                .stream()
                .map(row -> row.get(0) + " has " + row.get(1))
                .toList();
        try {
            assertThat(database
                            .withTable(Owner.class, owners)
                            .withTable(Member.class, members)
                            .from(Owner.class)
                            .orderBy(Owner::id)
                            .toList()
                            .stream()
                            .flatMap(owner ->
                                    owner.members().stream().map(member -> owner.id() + " has " + member.id())))
                    .isNotEmpty()
                    .isEqualTo(joined);
        } catch (RuntimeException | AssertionError failure) {
            fail(column + " as a key in " + zone, failure);
        }
    }

    private void fail(String cell, Throwable failure) {
        failures.add(cell + ": " + failure.toString().replaceAll("\\s+", " "));
    }

    private static <R, V extends Comparable<? super V>> Cell<R, V> cell(
            Database database, Scratch table, PropertyType<R, V> property) {
        return new Cell<>(property, table.as(database, property.row()));
    }

    private static void checkPage(JdbcEngine engine, String rows) throws IOException {
        String start = "<!-- ColumnMatrixTest writes the table of " + engine.name()
                + ". -->\n\n| Column, and what it holds | Loads as |\n|---|---|\n";
        String page = Files.readString(PAGE).replace("\r\n", "\n");
        assertThat(page).contains(start);
        int from = page.indexOf(start) + start.length();
        int next = page.indexOf("\n#", from - 1);
        int to = next < 0 ? page.length() : next;
        if (UPDATES_DOCS) {
            Files.writeString(PAGE, page.substring(0, from) + rows + page.substring(to));
        } else {
            assertThat(page.substring(from, to)).isEqualTo(rows);
        }
    }
}
