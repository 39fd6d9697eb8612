package dev.exprtree.conformance.cost;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** A row with a short name for each kind of value, so that a short text can nest deeply. */
public record Gauge(int id, BigDecimal p, Double x, Integer n, Long w, Float f, String s, LocalDate d, Boolean b) {
    static final DataSet DATA = new DataSet("gauges", () -> {
        Table.Builder table = Table.named("gauge")
                .key("id", ColumnType.INT)
                .nullable("p", ColumnType.decimal(9, 2))
                .nullable("x", ColumnType.DOUBLE)
                .nullable("n", ColumnType.INT)
                .nullable("w", ColumnType.LONG)
                .nullable("f", ColumnType.FLOAT)
                .nullable("s", ColumnType.text(60))
                .nullable("d", ColumnType.DATE)
                .nullable("b", ColumnType.BOOLEAN);
        String tail = "\"\\ é€ [1] and some more letters to cut ";
        LocalDate day = LocalDate.of(2024, 1, 31);
        table.row(1, new BigDecimal("1.25"), 0.1 + 0.2, 3, 7L, 1.1f, "a" + tail, day, true);
        table.row(2, new BigDecimal("0.00"), -4.0, 0, 0L, 0f, "A" + tail, day.plusDays(29), false);
        table.row(3, null, null, null, null, null, null, null, null);
        table.row(
                4,
                new BigDecimal("-0.97"),
                1e300,
                -5,
                -9_007_199_254_740_993L,
                -1234.5677f,
                "A" + tail,
                day.minusYears(30),
                true);
        table.row(5, new BigDecimal("1.03"), 2.0, 1, 1L, 3f, "a" + tail, day.plusDays(1), null);
        return List.of(table.build());
    });
}
