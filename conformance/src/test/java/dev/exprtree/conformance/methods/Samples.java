package dev.exprtree.conformance.methods;

import static dev.exprtree.conformance.data.ColumnType.BOOLEAN;
import static dev.exprtree.conformance.data.ColumnType.DATE;
import static dev.exprtree.conformance.data.ColumnType.DATE_TIME;
import static dev.exprtree.conformance.data.ColumnType.DOUBLE;
import static dev.exprtree.conformance.data.ColumnType.FLOAT;
import static dev.exprtree.conformance.data.ColumnType.INSTANT;
import static dev.exprtree.conformance.data.ColumnType.INT;
import static dev.exprtree.conformance.data.ColumnType.LONG;
import static dev.exprtree.conformance.data.ColumnType.SHORT;
import static dev.exprtree.conformance.data.ColumnType.TIME;
import static dev.exprtree.conformance.data.ColumnType.decimal;
import static dev.exprtree.conformance.data.ColumnType.text;
import static java.util.Arrays.asList;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;

/** Operands for the methods under test: each table holds every pair of its awkward values. */
final class Samples {
    static final DataSet DATA =
            new DataSet("samples", () -> List.of(texts(), ints(), longs(), reals(), decimals(), times(), others()));

    interface Sample {
        int id();
    }

    record Texts(int id, String s, String t, Integer n, Character c) implements Sample {}

    record Ints(int id, Integer i, Integer j, Short small, Byte tiny) implements Sample {}

    record Longs(int id, Long l, Long m, Integer n) implements Sample {}

    record Reals(int id, Double x, Double y, Float f, Float g, Long l) implements Sample {}

    record Decimals(int id, BigDecimal p, BigDecimal q, Integer n) implements Sample {}

    record Times(
            int id,
            LocalDateTime a,
            LocalDateTime b,
            LocalDate d,
            LocalDate e,
            LocalTime t,
            LocalTime u,
            Instant x,
            Instant y,
            Integer n)
            implements Sample {}

    enum Size {
        SMALL,
        MEDIUM,
        LARGE;

        boolean fitsInABag() {
            return this != LARGE;
        }
    }

    record Others(int id, Boolean a, Boolean b, Size size, Size other, UUID token, UUID twin) implements Sample {}

    private Samples() {}

    private static Table texts() {
        List<String> values = asList(
                null,
                "",
                " ",
                "a",
                "A",
                "a ",
                "ab",
                "abcab",
                "Ii",
                "%",
                "_",
                "a\\b",
                "!'[*?",
                "\t a\n",
                "\u00a0a\u2003",
                "é",
                "É",
                "e",
                "Straße",
                "ΟΣ",
                "İ",
                "a😀b",
                "-12",
                "007",
                "3000000000");
        List<Integer> numbers = asList(0, 1, 2, null, 3, -1, 5);
        List<Character> letters = asList('a', 'A', ' ', null, 'é', '%', '\\', 'b');
        Table.Builder table = table("texts", "s t", text(20)).nullable("n", INT).nullable("c", text(1));
        return pairs(table, values, (id, s, t) -> asList(s, t, pick(numbers, id), pick(letters, id)));
    }

    private static Table ints() {
        List<Integer> values =
                asList(null, 0, 1, -1, 2, -2, 7, -7, 31, 33, 200, -40_000, Integer.MAX_VALUE, Integer.MIN_VALUE);
        List<Short> shorts = asList((short) 0, Short.MAX_VALUE, null, Short.MIN_VALUE, (short) -3);
        List<Short> bytes = asList((short) 127, (short) -128, null);
        Table.Builder table = table("ints", "i j", INT).nullable("small", SHORT).nullable("tiny", SHORT);
        return pairs(table, values, (id, i, j) -> asList(i, j, pick(shorts, id), pick(bytes, id)));
    }

    private static Table longs() {
        List<Long> values = asList(
                null,
                0L,
                1L,
                -1L,
                2L,
                -7L,
                1_999_999_999L,
                1L << 31,
                -5_000_000_000L,
                (1L << 53) + 1,
                Long.MAX_VALUE,
                Long.MIN_VALUE);
        List<Integer> distances = asList(0, 1, 31, 63, 64, -1, null);
        return pairs(
                table("longs", "l m", LONG).nullable("n", INT),
                values,
                (id, l, m) -> asList(l, m, pick(distances, id)));
    }

    private static Table reals() {
        List<Double> values = asList(
                null,
                0.0,
                0.1,
                0.2,
                -1.0,
                3.0,
                2.5,
                -2.5,
                3.5,
                -2.7,
                0.49999999999999994,
                1e-7,
                16_777_217.0,
                1e10,
                -1e19);
        List<Long> whole = asList(3L, -1L, null, (1L << 53) + 1);
        Table.Builder table = table("reals", "x y", DOUBLE)
                .nullable("f", FLOAT)
                .nullable("g", FLOAT)
                .nullable("l", LONG);
        return pairs(
                table,
                values,
                (id, x, y) -> asList(x, y, part(x, Double::floatValue), part(y, Double::floatValue), pick(whole, id)));
    }

    private static Table decimals() {
        List<String> values = asList(
                null,
                "0",
                "0.1",
                "0.2",
                "0.3",
                "1",
                "-1",
                "2.5",
                "-2.5",
                "3",
                "3.5",
                "0.05",
                "-0.15",
                "2.67",
                "8",
                "99999.99");
        List<Integer> numbers = asList(3, -2, 0, null, 100_000);
        Table.Builder table = table("decimals", "p", decimal(12, 2))
                .nullable("q", decimal(12, 3))
                .nullable("n", INT);
        return pairs(
                table,
                values,
                (id, p, q) -> asList(
                        part(p, text -> new BigDecimal(text).setScale(2)),
                        part(q, text -> new BigDecimal(text.equals("2.67") ? "2.675" : text).setScale(3)),
                        pick(numbers, id)));
    }

    private static Table times() {
        List<LocalDateTime> values = asList(
                        null,
                        "1970-01-01T00:00",
                        "1969-12-31T23:59:59.5",
                        "2024-01-31T10:00",
                        "2024-02-29T10:00:00.000001",
                        "2024-02-29T10:00",
                        "2023-02-28T23:59:59.999999",
                        "2024-03-31T02:30:15.12",
                        "2024-09-29T03:00",
                        "2000-12-31T12:00:01",
                        "1900-03-01T00:00:00.25",
                        "1582-10-10T06:07:08")
                .stream()
                .map(text -> part(text, LocalDateTime::parse))
                .toList();
        List<Integer> amounts = asList(0, 1, -1, 13, null, -25, 400);
        Table.Builder table = table("times", "a b", DATE_TIME)
                .nullable("d", DATE)
                .nullable("e", DATE)
                .nullable("t", TIME)
                .nullable("u", TIME)
                .nullable("x", INSTANT)
                .nullable("y", INSTANT)
                .nullable("n", INT);
        Function<LocalDateTime, Instant> utc = time -> time.toInstant(ZoneOffset.UTC);
        return pairs(
                table,
                values,
                (id, a, b) -> asList(
                        a,
                        b,
                        part(a, LocalDateTime::toLocalDate),
                        part(b, LocalDateTime::toLocalDate),
                        part(a, LocalDateTime::toLocalTime),
                        part(b, LocalDateTime::toLocalTime),
                        part(a, utc),
                        part(b, utc),
                        pick(amounts, id)));
    }

    private static Table others() {
        List<Boolean> truths = asList(null, true, false);
        List<Size> sizes = asList(Size.LARGE, null, Size.SMALL, Size.MEDIUM);
        List<UUID> tokens = asList(new UUID(1, 2), new UUID(-1, 2), new UUID(1, -2), null, new UUID(1L << 32, 0));
        Table.Builder table = table("others", "a b", BOOLEAN)
                .nullable("size", text(10))
                .nullable("other", text(10))
                .nullable("token", ColumnType.UUID)
                .nullable("twin", ColumnType.UUID);
        return pairs(
                table,
                asList(0, 1, 2, 3, 4),
                (id, i, j) -> asList(
                        pick(truths, i),
                        pick(truths, j),
                        pick(sizes, i),
                        pick(sizes, j),
                        pick(tokens, i),
                        pick(tokens, j)));
    }

    private static Table.Builder table(String name, String columns, ColumnType type) {
        Table.Builder table = Table.named(name).key("id", INT);
        Arrays.stream(columns.split(" ")).forEach(column -> table.nullable(column, type));
        return table;
    }

    private interface Columns<V> {
        List<Object> of(int id, V first, V second);
    }

    private static <V> Table pairs(Table.Builder table, List<V> values, Columns<V> columns) {
        int id = 0;
        for (V first : values) {
            for (V second : values) {
                List<Object> row = new ArrayList<>(List.of(id));
                row.addAll(columns.of(id++, first, second));
                table.row(row.toArray());
            }
        }
        return table.build();
    }

    private static <V> V pick(List<V> values, int index) {
        return values.get(index % values.size());
    }

    private static <V, R> R part(V value, Function<V, R> part) {
        return value == null ? null : part.apply(value);
    }
}
