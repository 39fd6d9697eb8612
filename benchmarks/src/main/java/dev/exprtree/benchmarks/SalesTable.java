package dev.exprtree.benchmarks;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jooq.DSLContext;
import org.jooq.Record10;
import org.jooq.SelectJoinStep;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** The hand-written ways to read the sales table. */
final class SalesTable {
    static final String SELECT =
            "SELECT id, country, product, channel, season, store, quantity, total, weight, paid FROM sale";

    // What jOOQ's generator would make.
    static final Table<?> SALE = DSL.table(DSL.name("SALE"));
    static final org.jooq.Field<Integer> ID = column("ID", Integer.class);
    static final org.jooq.Field<String> COUNTRY = column("COUNTRY", String.class);
    static final org.jooq.Field<String> PRODUCT = column("PRODUCT", String.class);
    static final org.jooq.Field<String> CHANNEL = column("CHANNEL", String.class);
    static final org.jooq.Field<Integer> SEASON = column("SEASON", Integer.class);
    static final org.jooq.Field<Integer> STORE = column("STORE", Integer.class);
    static final org.jooq.Field<Integer> QUANTITY = column("QUANTITY", Integer.class);
    static final org.jooq.Field<Double> TOTAL = column("TOTAL", Double.class);
    static final org.jooq.Field<Long> WEIGHT = column("WEIGHT", Long.class);
    static final org.jooq.Field<Boolean> PAID = column("PAID", Boolean.class);

    private SalesTable() {}

    private static <T> org.jooq.Field<T> column(String name, Class<T> type) {
        return DSL.field(DSL.name("SALE", name), type);
    }

    static SelectJoinStep<Record10<Integer, String, String, String, Integer, Integer, Integer, Double, Long, Boolean>>
            select(DSLContext jooq) {
        return jooq.select(ID, COUNTRY, PRODUCT, CHANNEL, SEASON, STORE, QUANTITY, TOTAL, WEIGHT, PAID)
                .from(SALE);
    }

    static Sale read(ResultSet row) throws SQLException {
        return new Sale(
                row.getInt(1),
                row.getString(2),
                row.getString(3),
                row.getString(4),
                row.getInt(5),
                row.getInt(6),
                row.getInt(7),
                row.getDouble(8),
                row.getLong(9),
                row.getBoolean(10));
    }

    static List<Sale> readAll(PreparedStatement statement) throws SQLException {
        try (ResultSet rows = statement.executeQuery()) {
            List<Sale> sales = new ArrayList<>();
            while (rows.next()) {
                sales.add(read(rows));
            }
            return sales;
        }
    }
}
