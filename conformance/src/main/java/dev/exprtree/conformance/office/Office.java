package dev.exprtree.conformance.office;

import static dev.exprtree.conformance.data.ColumnType.BOOLEAN;
import static dev.exprtree.conformance.data.ColumnType.DATE;
import static dev.exprtree.conformance.data.ColumnType.INT;
import static dev.exprtree.conformance.office.Office.Role.DEVELOPER;
import static dev.exprtree.conformance.office.Office.Role.MANAGER;
import static dev.exprtree.conformance.office.Office.Role.TESTER;
import static java.util.Arrays.asList;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables and their records. Every property that is not a primitive is null in some row. */
public final class Office {
    public static final DataSet DATA = new DataSet(
            "office",
            () -> List.of(addresses(), teams(), persons(), tasks(), sales(), visits(), triples(), extremes()));

    private static final ColumnType TEXT = ColumnType.text(40);
    private static final ColumnType MONEY = ColumnType.decimal(10, 2);

    /** The order of the constants is not that of their names. */
    public enum Role {
        TESTER,
        DEVELOPER,
        MANAGER
    }

    public record Address(int id, String city, String country) {}

    public record Team(int id, String name, BigDecimal budget) {}

    public record Person(
            int id,
            String name,
            String nick,
            Integer age,
            int level,
            BigDecimal salary,
            boolean active,
            Role role,
            LocalDate hired,
            Address address,
            Team team) {
        public boolean uk() {
            return address.country().equals("UK");
        }
    }

    public record Task(int id, Integer personId, String title, Integer hours, boolean done) {}

    /** Leaves out the table's key, so that rows can be equal. */
    public record Sale(String product, String region, BigDecimal amount, Integer units) {}

    /** Its table has no key, and equal rows. */
    public record Visit(String page, Integer seconds) {}

    /** All 27 combinations of two values and null, as numbers, as text and as booleans. */
    public record Triple(
            int id, Integer a, Integer b, Integer c, String x, String y, String z, Boolean p, Boolean q, Boolean r) {}

    /** Pairs of the least and greatest ints, and their neighbours around zero. */
    public record Extreme(int id, int a, int b) {}

    private Office() {}

    public static <T> Stream<T> all(Class<T> type) {
        return DATA.objects(type).stream();
    }

    private static Table addresses() {
        return Table.named("address")
                .key("id", INT)
                .nullable("city", TEXT)
                .nullable("country", TEXT)
                .row(1, "London", "UK")
                .row(2, "X", "DE")
                .row(3, null, null)
                .row(4, "Paris", "FR")
                .row(5, "london", "UK")
                .build();
    }

    private static Table teams() {
        return Table.named("team")
                .key("id", INT)
                .nullable("name", TEXT)
                .nullable("budget", MONEY)
                .row(1, "Core", cents(900000))
                .row(2, "Web", null)
                .row(3, null, cents(25050))
                .row(4, "Empty", cents(0))
                .build();
    }

    private static Table persons() {
        return Table.named("person")
                .key("id", INT)
                .nullable("name", TEXT)
                .nullable("nick", TEXT)
                .nullable("age", INT)
                .required("level", INT)
                .nullable("salary", MONEY)
                .required("active", BOOLEAN)
                .nullable("role", TEXT)
                .nullable("hired", DATE)
                .nullable("address_id", INT)
                .references("address")
                .nullable("team_id", INT)
                .references("team")
                .row(1, "Dave", null, 41, 3, cents(500000), true, MANAGER, day("2015-03-01"), null, 1)
                .row(2, "Bob", "bobby", null, 1, null, false, DEVELOPER, null, null, 1)
                .row(3, "Dave", "dx", 29, 2, cents(320050), true, DEVELOPER, day("2020-02-29"), 1, 2)
                .row(4, "dave", "", 29, 2, cents(320050), true, TESTER, day("2021-07-15"), 2, null)
                .row(5, null, "max", 35, 0, cents(280010), false, null, day("2019-12-31"), 3, 2)
                .row(6, "Alice", "a_b", 52, 3, cents(710025), true, MANAGER, day("2010-01-01"), 1, 1)
                .row(7, "Émile", "100%", null, 1, cents(280010), true, TESTER, day("2021-07-15"), 4, 3)
                .row(8, "Bob ", "a\\b", 23, 1, null, false, DEVELOPER, day("2023-05-05"), 2, null)
                .row(9, "O'Neil", null, 41, 2, cents(410075), true, DEVELOPER, null, 5, 2)
                .row(10, "Zoe", "Zed", 35, 0, cents(0), false, TESTER, day("2018-11-11"), 4, 1)
                .row(11, null, null, null, 2, cents(-5025), true, null, null, null, null)
                .row(12, "Emile", "axb", 64, 3, cents(500000), true, MANAGER, day("2015-03-01"), 1, 3)
                .build();
    }

    private static Table tasks() {
        return Table.named("task")
                .key("id", INT)
                .nullable("person_id", INT)
                .references("person")
                .nullable("title", TEXT)
                .nullable("hours", INT)
                .required("done", BOOLEAN)
                .row(1, 3, "plan", 8, true)
                .row(2, 1, "build", 3, false)
                .row(3, 3, "Plan", 8, true)
                .row(4, null, "spare", 1, false)
                .row(5, 6, "test", null, true)
                .row(6, 1, "test", 5, true)
                .row(7, 6, null, 9, false)
                .row(8, 3, "build", 2, true)
                .row(9, 7, "Dave", null, false)
                .row(10, 12, "plan", 3, false)
                .build();
    }

    private static Table sales() {
        return Table.named("sale")
                .key("id", INT)
                .nullable("product", TEXT)
                .nullable("region", TEXT)
                .nullable("amount", MONEY)
                .nullable("units", INT)
                .row(1, "tea", "north", cents(110), 1)
                .row(2, "tea", "north", cents(220), 4)
                .row(3, "Tea", "north", cents(500), 2)
                .row(4, "tea", null, cents(75), null)
                .row(5, "tea", null, null, 3)
                .row(6, null, null, null, null)
                .row(7, "jam", "south", cents(300), 2)
                .row(8, "jam", "south", cents(300), 2)
                .row(9, "jam ", "south", cents(10), 7)
                .row(10, null, null, null, null)
                .build();
    }

    private static Table visits() {
        return Table.named("visit")
                .nullable("page", TEXT)
                .nullable("seconds", INT)
                .row("home", 5)
                .row("Home", 5)
                .row(null, 2)
                .row("home", 5)
                .row("cart", null)
                .row(null, null)
                .row("cart", null)
                .row("home", 1)
                .row("home", 5)
                .build();
    }

    private static Table triples() {
        Table.Builder table = Table.named("triple").key("id", INT);
        List.of("a", "b", "c").forEach(name -> table.nullable(name, INT));
        List.of("x", "y", "z").forEach(name -> table.nullable(name, TEXT));
        List.of("p", "q", "r").forEach(name -> table.nullable(name, BOOLEAN));
        // The numbers lie outside the cache of Integer.valueOf, and the texts differ only in case.
        List<List<?>> values = List.of(asList(1000, 2000, null), asList("a", "A", null), asList(false, true, null));
        for (int id = 0; id < 27; id++) {
            List<@Nullable Object> row = new ArrayList<>(List.of(id));
            for (List<?> kind : values) {
                row.addAll(asList(kind.get(id / 9), kind.get(id / 3 % 3), kind.get(id % 3)));
            }
            table.row(row.toArray());
        }
        return table.build();
    }

    private static Table extremes() {
        Table.Builder table =
                Table.named("extreme").key("id", INT).required("a", INT).required("b", INT);
        int[] values = {Integer.MIN_VALUE, -1, 0, 1, Integer.MAX_VALUE};
        for (int id = 0; id < 25; id++) {
            table.row(id, values[id / 5], values[id % 5]);
        }
        return table.build();
    }

    private static BigDecimal cents(long cents) {
        return BigDecimal.valueOf(cents, 2);
    }

    private static LocalDate day(String text) {
        return LocalDate.parse(text);
    }
}
