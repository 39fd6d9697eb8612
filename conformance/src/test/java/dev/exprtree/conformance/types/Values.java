package dev.exprtree.conformance.types;

import static dev.exprtree.conformance.data.ColumnType.decimal;
import static dev.exprtree.conformance.data.ColumnType.text;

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
import java.util.stream.Stream;

/** A column of each supported type, holding its extremes, repeats and a null. */
final class Values {
    enum Level {
        LOW,
        MEDIUM,
        HIGH
    }

    record Boxes(
            int id,
            Boolean flag,
            Byte tiny,
            Short small,
            Integer whole,
            Long large,
            Float single,
            Double real,
            Character letter,
            String text,
            BigDecimal money,
            Level named,
            Level numbered,
            UUID token,
            LocalDate day,
            LocalTime time,
            LocalDateTime stamp,
            Instant instant) {}

    record Primitives(
            int id,
            boolean flag,
            byte tiny,
            short small,
            int whole,
            long large,
            float single,
            double real,
            char letter) {}

    private record Column(String name, ColumnType type, List<?> values) {}

    private static final int ROWS = 14;
    private static final int PRIMITIVES = 8;
    private static final List<LocalDateTime> STAMPS = Stream.of(
                    "2024-03-10T02:30",
                    "2024-03-10T02:30:00.000001",
                    "2024-03-10T02:30:00.5",
                    "1969-12-31T23:59:59.999999",
                    "1970-01-01T00:00",
                    "9999-12-31T23:59:59",
                    "1582-10-10T12:00:10",
                    "1000-01-01T00:00:01",
                    "2024-11-03T01:30",
                    "2038-01-19T03:14:08")
            .map(LocalDateTime::parse)
            .toList();
    private static final List<Column> COLUMNS = List.of(
            new Column("flag", ColumnType.BOOLEAN, List.of(true, false)),
            new Column("tiny", ColumnType.SHORT, shorts(0, 127, -128, 1, -1, 9, 10, 11, 100, -100)),
            new Column("small", ColumnType.SHORT, shorts(0, 32_767, -32_768, 1, -1, 9, 10, 11, 200, -200)),
            new Column(
                    "whole",
                    ColumnType.INT,
                    List.of(0, Integer.MAX_VALUE, Integer.MIN_VALUE, 1, -1, 9, 10, 11, 70_000, -5)),
            new Column(
                    "large",
                    ColumnType.LONG,
                    List.of(
                            0L,
                            Long.MAX_VALUE,
                            Long.MIN_VALUE,
                            Long.MAX_VALUE - 1,
                            -1L,
                            9L,
                            10L,
                            1L << 53,
                            (1L << 53) + 1,
                            5L)),
            new Column(
                    "single",
                    ColumnType.FLOAT,
                    List.of(0f, 0.1f, Math.nextUp(0.1f), -1.5f, 3e38f, Float.MIN_NORMAL, 16_777_215f, 9f, 10f, 1 / 3f)),
            new Column(
                    "real",
                    ColumnType.DOUBLE,
                    List.of(0.0, 0.3, 0.1 + 0.2, -1.5, Double.MAX_VALUE, 1e-300, 1e22, 9.0, 10.0, 1 / 3.0)),
            new Column("letter", text(1), List.of('a', 'A', ' ', 'é', 'e', '\'', '\\', '"', '0', '€')),
            new Column(
                    "text",
                    text(20),
                    List.of("a", "A", "a ", "", "é", "e", "😀", "😁", "'\"\\", "a\t", "null", "{1,2}")),
            new Column(
                    "money",
                    decimal(15, 4),
                    Stream.of("0", "0.1", "0.3", "-0.0001", "9", "10", "99999999999.9999", "1.5", "-2", "100")
                            .map(digits -> new BigDecimal(digits).setScale(4))
                            .toList()),
            new Column("named", text(10), List.of(Level.HIGH, Level.LOW, Level.MEDIUM)),
            new Column("numbered", ColumnType.INT, List.of(2, 0, 1)),
            new Column(
                    "token",
                    ColumnType.UUID,
                    List.of(
                            new UUID(0, 0),
                            new UUID(-1, -1),
                            new UUID(1, -1),
                            new UUID(1, 1),
                            new UUID(Long.MIN_VALUE, 5),
                            new UUID(Long.MAX_VALUE, 5),
                            new UUID(1L << 32, 0),
                            new UUID(1L << 16, 7),
                            UUID.fromString("123e4567-e89b-12d3-a456-426614174000"),
                            UUID.fromString("f47ac10b-58cc-4372-a567-0e02b2c3d479"))),
            new Column(
                    "day",
                    ColumnType.DATE,
                    STAMPS.stream()
                            .map(stamp -> stamp.toLocalDate()
                                    .minusDays(stamp.toLocalTime().toNanoOfDay() % 7))
                            .toList()),
            new Column(
                    "time",
                    ColumnType.TIME,
                    STAMPS.stream().map(LocalDateTime::toLocalTime).toList()),
            new Column("stamp", ColumnType.DATE_TIME, STAMPS),
            new Column(
                    "instant",
                    ColumnType.INSTANT,
                    STAMPS.stream()
                            .map(stamp -> stamp.toInstant(ZoneOffset.UTC))
                            .toList()));

    static final DataSet DATA = new DataSet(
            "types",
            () -> List.of(table("boxes", COLUMNS, true), table("primitives", COLUMNS.subList(0, PRIMITIVES), false)));

    private Values() {}

    private static List<Short> shorts(int... values) {
        return Arrays.stream(values).mapToObj(value -> (short) value).toList();
    }

    private static Table table(String name, List<Column> columns, boolean nullable) {
        Table.Builder table = Table.named(name).key("id", ColumnType.INT);
        for (Column column : columns) {
            table = nullable ? table.nullable(column.name, column.type) : table.required(column.name, column.type);
        }
        for (int id = 0; id < ROWS; id++) {
            List<Object> row = new ArrayList<>(List.of(id));
            for (Column column : columns) {
                row.add((nullable && id == ROWS - 1) ? null : column.values.get(id % column.values.size()));
            }
            table.row(row.toArray());
        }
        return table.build();
    }
}
