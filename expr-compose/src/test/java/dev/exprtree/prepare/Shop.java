package dev.exprtree.prepare;

import java.math.BigDecimal;
import java.util.List;

/** Rows and domain logic for the tests of preparation. */
public final class Shop {
    private Shop() {}

    public enum Status {
        OPEN(1),
        HELD(2),
        DONE(0);

        private final int urgency;

        Status(int urgency) {
            this.urgency = urgency;
        }

        boolean isActive() {
            return urgency > 0;
        }
    }

    interface Named {
        String name();

        default boolean isAnonymous() {
            return name() == null;
        }
    }

    public record Customer(int id, String name, Integer points) implements Named {
        boolean isVip() {
            return points > 100;
        }
    }

    public record Line(int quantity, BigDecimal price) {}

    public record Order(
            int id,
            Customer customer,
            Status status,
            Integer priority,
            String note,
            BigDecimal total,
            List<Line> lines) {
        boolean isRush() {
            return note.contains("rush") || priority > 5;
        }
    }

    public static final Customer ANN = new Customer(1, "Ann", 500);
    public static final Customer BOB = new Customer(2, "Bob", null);
    public static final Customer NOBODY = new Customer(3, null, 5);

    public static final List<Order> ORDERS = List.of(
            new Order(1, ANN, Status.OPEN, 9, null, new BigDecimal("10.0"), List.of(line(1, "4"), line(6, "1"))),
            new Order(2, BOB, Status.DONE, null, "rush it", new BigDecimal("10.00"), List.of()),
            new Order(3, null, null, 1, "plain", null, null),
            new Order(4, NOBODY, Status.HELD, null, null, new BigDecimal("7"), List.of(line(7, "1"))));

    private static Line line(int quantity, String price) {
        return new Line(quantity, new BigDecimal(price));
    }
}
