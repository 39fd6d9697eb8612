package dev.exprtree.conformance.statements;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows that the lambdas read. The grammar relies on two facts: no size is negative, and only size 0 has no note. */
public final class Goods {
    public static final int COUNT = 12;
    public static final DataSet DATA = new DataSet("statements", () -> List.of(table()));

    /** None has a capital I, so two that are alike in upper case are so in every locale. */
    static final List<String> WORDS = List.of("a", "A", "ab", "ba", "Ab", "tin", "Tin", "a-1", "tin-2", "cab", "");

    static final List<String> PRICES = List.of("1.50", "2.00", "0.25", "10.00");

    public record Item(
            int id,
            String name,
            String code,
            int size,
            boolean vip,
            BigDecimal price,
            @Nullable String note) {}

    private Goods() {}

    private static Table table() {
        Table.Builder items = Table.named("item")
                .key("id", ColumnType.INT)
                .required("name", ColumnType.text(10))
                .required("code", ColumnType.text(10))
                .required("size", ColumnType.INT)
                .required("vip", ColumnType.BOOLEAN)
                .required("price", ColumnType.decimal(10, 2))
                .nullable("note", ColumnType.text(10));
        for (int id = 0; id < COUNT; id++) {
            int size = id * 3 % 5;
            // Neighbours hold the same two words in either order.
            items.row(
                    id,
                    WORDS.get(id % WORDS.size()),
                    WORDS.get((id < 6 ? id ^ 1 : id * 4) % WORDS.size()),
                    size,
                    id % 3 != 1,
                    new BigDecimal(PRICES.get(id % PRICES.size())),
                    size == 0 ? null : WORDS.get(id / 2));
        }
        return items.build();
    }
}
