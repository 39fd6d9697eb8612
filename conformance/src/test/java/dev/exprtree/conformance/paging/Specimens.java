package dev.exprtree.conformance.paging;

import dev.exprtree.compose.Ordering;
import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.query.Query;
import dev.exprtree.text.Fields;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A table with a column of each kind of key, and orders of it. Saved cursors point into both, so neither may change. */
final class Specimens {
    enum Grade {
        LOW,
        HIGH
    }

    record Specimen(
            int id,
            String name,
            int a,
            int b,
            Long large,
            Double real,
            BigDecimal price,
            Boolean flag,
            Grade grade,
            UUID token,
            LocalDate day,
            LocalTime time,
            LocalDateTime stamp,
            Instant instant) {}

    record Summary(String name, int gap) {}

    record Weights(int first, int second) {
        int score(Specimen specimen) {
            return first * specimen.a() + second * specimen.b();
        }
    }

    static final List<String> COLUMNS =
            List.of("name", "a", "large", "real", "price", "flag", "grade", "token", "day", "time", "stamp", "instant");

    static final DataSet DATA = new DataSet("specimens", () -> {
        Table.Builder table = Table.named("specimen")
                .key("id", ColumnType.INT)
                .nullable("name", ColumnType.text(20))
                .required("a", ColumnType.INT)
                .required("b", ColumnType.INT)
                .nullable("large", ColumnType.LONG)
                .nullable("real", ColumnType.DOUBLE)
                .nullable("price", ColumnType.decimal(10, 2))
                .nullable("flag", ColumnType.BOOLEAN)
                .nullable("grade", ColumnType.text(10))
                .nullable("token", ColumnType.UUID)
                .nullable("day", ColumnType.DATE)
                .nullable("time", ColumnType.TIME)
                .nullable("stamp", ColumnType.DATE_TIME)
                .nullable("instant", ColumnType.INSTANT);
        List<String> names = List.of("ann", "Zoe", "bob", "Ann", "éva");
        for (int id = 1; id <= 7; id++) {
            int n = id * 3 % 5;
            table.row(
                    id,
                    names.get(n),
                    n,
                    id % 3,
                    n * 5_000_000_000L,
                    n / 10.0,
                    BigDecimal.valueOf(n * 250L, 2),
                    n % 2 == 0,
                    Grade.values()[n % 2],
                    new UUID(n, id % 2),
                    LocalDate.of(2024, 2, 25 + n),
                    LocalTime.of(n, 30),
                    LocalDateTime.of(2024, 1, 1, 0, 0, 0, n * 1_000),
                    Instant.ofEpochMilli(n * 1_500L));
        }
        return List.of(table.row(8, null, 9, 9, null, null, null, null, null, null, null, null, null, null)
                .build());
    });

    private Specimens() {}

    static Map<String, Query<?>> orders(Query<Specimen> all) {
        Map<String, Query<?>> orders = new LinkedHashMap<>();
        Fields<Specimen> fields = Fields.all(Specimen.class);
        COLUMNS.forEach(column -> orders.put(column, all.orderBy(fields.ordering(column))));
        int origin = Integer.parseInt("2");
        Weights weights = new Weights(2, -3);
        List<String> favourites = List.of("bob", "Zoe");
        orders.put("unsorted", all);
        orders.put("nameAndId", all.orderByDescending(Specimen::name).thenBy(Specimen::id));
        orders.put("idAndName", all.orderByDescending(Specimen::id).thenBy(Specimen::name));
        orders.put("nullsFirst", all.orderBy(fields.ordering("day desc nulls first, b")));
        orders.put("ignoreCase", all.orderBy(fields.ordering("name ignorecase")));
        orders.put("emptyLast", all.orderBy(Ordering.by(Specimen::name).nullsOrEmptyLast()));
        orders.put("difference", all.orderBy(s -> s.a() - s.b()));
        orders.put("captured", all.orderBy(s -> Math.abs(s.a() - origin)));
        orders.put("method", all.orderBy(s -> weights.score(s)));
        orders.put("branches", all.orderBy(s -> favourites.contains(s.name()) && s.b() > 0 ? 0L : (long) s.a()));
        orders.put("filtered", all.orderBy(Specimen::a).where(s -> s.id() != 2).select(Specimen::id));
        orders.put("sliced", all.orderBy(Specimen::b).limit(7));
        orders.put(
                "projected",
                all.select(s -> new Summary(s.name(), s.a() - s.b())).orderBy(Summary::gap));
        orders.put(
                "grouped",
                all.groupBy(Specimen::name)
                        .select((name, group) -> new Summary(name, group.sum(Specimen::b)))
                        .orderBy(Summary::gap)
                        .thenBy(Summary::name));
        orders.put(
                "joined",
                all.join(all, (l, r) -> l.a() == r.b(), (l, r) -> l.id() * 10 + r.id())
                        .orderBy(n -> n));
        return orders;
    }
}
