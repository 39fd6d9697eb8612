package dev.exprtree.text;

import dev.exprtree.Expr;
import dev.exprtree.memory.InMemory;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A model with a property of each kind, and seeded rows that are full of nulls. */
final class Shop {
    enum Status {
        OPEN,
        ON_HOLD,
        SHIPPED
    }

    record Customer(int id, String name, String country, String secret) {}

    record Line(String sku, int count, BigDecimal price) {}

    record Order(
            long id,
            int quantity,
            Integer discount,
            short shelf,
            double weight,
            Float ratio,
            BigDecimal total,
            BigDecimal unitPrice,
            String note,
            Status status,
            boolean paid,
            Boolean gift,
            LocalDate due,
            LocalDateTime created,
            Instant seen,
            Customer customer,
            List<Line> lines,
            List<String> tags) {}

    static final String[] NOTES = {null, "", " ", "rush", "Rush order", "O'Brien", "50%", "a\\b", "TITLE", "é", "01234"
    };
    static final List<Order> ORDERS = orders();
    static final Fields<Order> ALL = Fields.all(Order.class);

    private Shop() {}

    private static List<Order> orders() {
        Random random = new Random(5);
        Customer[] customers = {
            null,
            new Customer(1, "Anke", "DE", "s1"),
            new Customer(2, "Bo", "SE", "s2"),
            new Customer(3, "cy", null, "s3"),
            new Customer(4, "Dirk", "DE", "s4")
        };
        List<Order> orders = new ArrayList<>();
        for (int id = 1; id <= 120; id++) {
            List<Line> lines = Stream.generate(
                            () -> new Line(pick(random, "A", "B", null), random.nextInt(4), decimal(random)))
                    .limit(random.nextInt(4))
                    .toList();
            orders.add(new Order(
                    id,
                    random.nextInt(14) - 2,
                    pick(random, null, 0, 5, 200),
                    (short) random.nextInt(3),
                    pick(random, 0.0, -0.0, 0.1, 2.5, -2.5, 9.0),
                    pick(random, null, 0.1f, 0.5f),
                    decimal(random),
                    decimal(random),
                    pick(random, NOTES),
                    pick(random, null, Status.OPEN, Status.ON_HOLD, Status.SHIPPED),
                    random.nextBoolean(),
                    pick(random, null, true, false),
                    pick(random, null, LocalDate.of(2023, 12, 31), LocalDate.of(2024, 6, 1), LocalDate.of(2024, 6, 2)),
                    LocalDateTime.of(2024, 5, 31, 23, 0).plusMinutes(30L * random.nextInt(5)),
                    Instant.parse("2024-06-01T08:00:00Z").plusSeconds(3600L * random.nextInt(4)),
                    pick(random, customers),
                    lines,
                    pick(random, List.of(), List.of("red"), List.of("red", "big"))));
        }
        return List.copyOf(orders);
    }

    private static BigDecimal decimal(Random random) {
        String digits = pick(random, null, "0.30", "5.00", "5", "-2.50", "100.10", "250");
        return digits == null ? null : new BigDecimal(digits);
    }

    @SafeVarargs
    static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    static List<Long> ids(Expr<Predicate<Order>> filter) {
        return ids(InMemory.from(ORDERS).where(filter).toList());
    }

    static List<Long> ids(List<Order> orders) {
        return orders.stream().map(Order::id).toList();
    }

    static List<Long> idsInJava(Predicate<Order> filter) {
        return ids(ORDERS.stream().filter(filter).toList());
    }
}
