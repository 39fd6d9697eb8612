package dev.exprtree.conformance.random;

import static dev.exprtree.conformance.data.ColumnType.BOOLEAN;
import static dev.exprtree.conformance.data.ColumnType.DATE;
import static dev.exprtree.conformance.data.ColumnType.DOUBLE;
import static dev.exprtree.conformance.data.ColumnType.INT;
import static dev.exprtree.conformance.data.ColumnType.LONG;
import static dev.exprtree.conformance.data.ColumnType.decimal;
import static dev.exprtree.conformance.data.ColumnType.text;

import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Small tables in which a fifth of the values are null, and the rest collide often. */
final class Shop {
    static final DataSet DATA = new DataSet("random", Shop::tables);

    /** The types of the expressions, each of which has a place in a {@link Tuple}. */
    static final List<Class<?>> TYPES = Arrays.stream(Tuple.class.getRecordComponents())
            .<Class<?>>map(RecordComponent::getType)
            .toList();

    private static final List<String> ASCII = List.of(
            "", " ", "a", "A", "a ", " a", "ab", "B", "b", "%", "_", "a_", "a\\b", "'", "\"", "a\t", "null", "1", "!");
    private static final List<String> UNICODE =
            List.of("é", "e", "E", "É", "e\u0301", "ß", "ss", "😀", "😁", "a😀", "a", "");
    private static final int MAKERS = 6;
    private static final int ITEMS = 14;
    private static final int SALES = 16;

    enum Grade {
        LOW,
        MEDIUM,
        HIGH
    }

    record Maker(int id, String name, String unicode, Integer rank, Grade grade) {}

    record Item(
            int id,
            Maker maker,
            String name,
            String unicode,
            int stock,
            Integer size,
            BigDecimal price,
            Double weight,
            LocalDate added,
            Boolean active,
            List<Sale> sales) {}

    record Sale(int id, Integer itemId, String note, Long units, BigDecimal paid, LocalDate sold, Grade grade) {}

    record Tuple(Integer i, Long l, Double x, BigDecimal d, String s, LocalDate day, Boolean b, Grade g) {}

    private Shop() {}

    /** A value that is likely to occur in the tables. Doubles are quarters, so that their sums are exact in any order. */
    static Object value(Class<?> type, Random random) {
        int small = random.nextInt(9) - 3;
        return switch (type.getSimpleName()) {
            case "Integer" -> small;
            case "Long" -> (long) small;
            case "Double" -> small / 4.0;
            case "BigDecimal" -> BigDecimal.valueOf(small * 10L + (small == 4 ? 5 : 0), 2);
            case "String" -> ASCII.get(random.nextInt(ASCII.size()));
            case "LocalDate" -> LocalDate.of(2024, 1, 31).plusDays(small * 29L);
            case "Boolean" -> random.nextBoolean();
            default -> Grade.values()[random.nextInt(Grade.values().length)];
        };
    }

    static String unicode(Random random) {
        return UNICODE.get(random.nextInt(UNICODE.size()));
    }

    private static List<Table> tables() {
        Random random = new Random(1);
        UnaryOperator<Object> orNull = value -> random.nextInt(5) == 0 ? null : value;
        Function<Class<?>, Object> any = type -> orNull.apply(value(type, random));
        Table.Builder makers = Table.named("maker")
                .key("id", INT)
                .nullable("name", text(10))
                .nullable("unicode", text(10))
                .nullable("rank", INT)
                .nullable("grade", text(10));
        for (int id = 0; id < MAKERS; id++) {
            makers.row(
                    id,
                    any.apply(String.class),
                    orNull.apply(unicode(random)),
                    any.apply(Integer.class),
                    any.apply(Grade.class));
        }
        Table.Builder items = Table.named("item")
                .key("id", INT)
                .nullable("maker_id", INT)
                .references("maker")
                .nullable("name", text(10))
                .nullable("unicode", text(10))
                .required("stock", INT)
                .nullable("size", INT)
                .nullable("price", decimal(10, 2))
                .nullable("weight", DOUBLE)
                .nullable("added", DATE)
                .nullable("active", BOOLEAN)
                .index("name")
                .index("size");
        for (int id = 0; id < ITEMS; id++) {
            items.row(
                    id,
                    orNull.apply(random.nextInt(MAKERS)),
                    any.apply(String.class),
                    orNull.apply(unicode(random)),
                    value(Integer.class, random),
                    any.apply(Integer.class),
                    any.apply(BigDecimal.class),
                    any.apply(Double.class),
                    any.apply(LocalDate.class),
                    any.apply(Boolean.class));
        }
        Table.Builder sales = Table.named("sale")
                .key("id", INT)
                .nullable("item_id", INT)
                .references("item")
                .nullable("note", text(10))
                .nullable("units", LONG)
                .nullable("paid", decimal(10, 2))
                .nullable("sold", DATE)
                .nullable("grade", text(10));
        for (int id = 0; id < SALES; id++) {
            sales.row(
                    id,
                    orNull.apply(random.nextInt(ITEMS)),
                    any.apply(String.class),
                    any.apply(Long.class),
                    any.apply(BigDecimal.class),
                    any.apply(LocalDate.class),
                    any.apply(Grade.class));
        }
        return List.of(makers.build(), items.build(), sales.build());
    }
}
