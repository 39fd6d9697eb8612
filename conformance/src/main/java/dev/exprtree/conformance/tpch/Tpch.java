package dev.exprtree.conformance.tpch;

import static dev.exprtree.conformance.data.ColumnType.DATE;
import static dev.exprtree.conformance.data.ColumnType.INT;
import static dev.exprtree.conformance.data.ColumnType.text;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/** Generates the TPC-H tables. */
public final class Tpch {
    /** The scale for which answers are published. */
    public static final DataSet PUBLISHED = data(0.01);

    private static final ColumnType MONEY = ColumnType.decimal(12, 2);

    public record Region(int id, String name) {}

    public record Nation(int id, String name, Region region) {}

    public record Supplier(
            int id, String name, String address, Nation nation, String phone, BigDecimal balance, String comment) {}

    public record Customer(
            int id,
            String name,
            String address,
            Nation nation,
            String phone,
            BigDecimal balance,
            String segment,
            String comment) {}

    public record Part(
            int id, String name, String manufacturer, String brand, String type, int size, String container) {}

    public record PartSupplier(int partId, int supplierId, int available, BigDecimal cost) {
        BigDecimal value() {
            return cost.multiply(BigDecimal.valueOf(available));
        }
    }

    public record Order(
            int id,
            int customerId,
            String status,
            BigDecimal total,
            LocalDate date,
            String priority,
            int shipPriority,
            String comment) {}

    public record LineItem(
            int orderId,
            int partId,
            int supplierId,
            int number,
            int quantity,
            BigDecimal price,
            BigDecimal discount,
            BigDecimal tax,
            String returnFlag,
            String status,
            LocalDate shipDate,
            LocalDate commitDate,
            LocalDate receiptDate,
            String instruction,
            String mode) {
        BigDecimal revenue() {
            return price.multiply(BigDecimal.ONE.subtract(discount));
        }

        boolean isLate() {
            return receiptDate.isAfter(commitDate);
        }
    }

    private Tpch() {}

    /** Returns tables whose names match the records here. Their columns are in the specification's order. */
    public static DataSet data(double scale) {
        return new DataSet(
                "tpch",
                () -> List.of(
                        fill(
                                TpchTable.REGION,
                                scale,
                                Table.named("region")
                                        .key("id", INT)
                                        .required("name", text(25))
                                        .required("comment", text(152))),
                        fill(
                                TpchTable.NATION,
                                scale,
                                Table.named("nation")
                                        .key("id", INT)
                                        .required("name", text(25))
                                        .required("region_id", INT)
                                        .references("region")
                                        .required("comment", text(152))),
                        fill(TpchTable.SUPPLIER, scale, contact("supplier").required("comment", text(101))),
                        fill(
                                TpchTable.CUSTOMER,
                                scale,
                                contact("customer")
                                        .required("segment", text(10))
                                        .required("comment", text(117))),
                        fill(TpchTable.PART, scale, parts()),
                        fill(
                                TpchTable.PART_SUPPLIER,
                                scale,
                                Table.named("part_supplier")
                                        .key("part_id", INT)
                                        .key("supplier_id", INT)
                                        .required("available", INT)
                                        .required("cost", MONEY)
                                        .required("comment", text(199))
                                        .index("supplier_id")),
                        fill(TpchTable.ORDERS, scale, orders()),
                        fill(TpchTable.LINE_ITEM, scale, lineItems())));
    }

    private static Table.Builder contact(String table) {
        return Table.named(table)
                .key("id", INT)
                .required("name", text(25))
                .required("address", text(40))
                .required("nation_id", INT)
                .references("nation")
                .required("phone", text(15))
                .required("balance", MONEY);
    }

    private static Table.Builder parts() {
        return Table.named("part")
                .key("id", INT)
                .required("name", text(55))
                .required("manufacturer", text(25))
                .required("brand", text(10))
                .required("type", text(25))
                .required("size", INT)
                .required("container", text(10))
                .required("price", MONEY)
                .required("comment", text(23));
    }

    private static Table.Builder orders() {
        return Table.named("order")
                .key("id", INT)
                .required("customer_id", INT)
                .required("status", text(1))
                .required("total", MONEY)
                .required("date", DATE)
                .required("priority", text(15))
                .required("clerk", text(15))
                .required("ship_priority", INT)
                .required("comment", text(79))
                .index("customer_id");
    }

    private static Table.Builder lineItems() {
        return Table.named("line_item")
                .key("order_id", INT)
                .required("part_id", INT)
                .required("supplier_id", INT)
                .key("number", INT)
                .required("quantity", INT)
                .required("price", MONEY)
                .required("discount", MONEY)
                .required("tax", MONEY)
                .required("return_flag", text(1))
                .required("status", text(1))
                .required("ship_date", DATE)
                .required("commit_date", DATE)
                .required("receipt_date", DATE)
                .required("instruction", text(25))
                .required("mode", text(10))
                .required("comment", text(44))
                .index("part_id", "supplier_id")
                .index("supplier_id");
    }

    private static <E extends TpchEntity> Table fill(TpchTable<E> source, double scale, Table.Builder table) {
        List<Table.Column> columns = table.build().columns();
        for (E entity : source.createGenerator(scale, 1, 1)) {
            Object[] row = new Object[columns.size()];
            Arrays.setAll(
                    row,
                    i -> value(
                            source.getColumns().get(i), entity, columns.get(i).type()));
            table.row(row);
        }
        return table.build();
    }

    private static <E extends TpchEntity> Object value(TpchColumn<E> column, E entity, ColumnType type) {
        return switch (column.getType().getBase()) {
            case IDENTIFIER -> Math.toIntExact(column.getIdentifier(entity));
            case INTEGER -> column.getInteger(entity);
            case DATE -> LocalDate.ofEpochDay(column.getDate(entity));
            case VARCHAR -> column.getString(entity);
            case DOUBLE ->
                type.equals(INT)
                        ? (Object) (int) column.getDouble(entity)
                        : BigDecimal.valueOf(Math.round(column.getDouble(entity) * 100), 2);
        };
    }
}
