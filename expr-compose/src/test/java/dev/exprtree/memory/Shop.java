package dev.exprtree.memory;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded rows with nulls and ties. */
final class Shop {
    enum Status {
        NEW,
        PAID,
        SENT
    }

    record Customer(int id, String name, String country, Long credit, List<String> tags) {}

    record Order(
            int id,
            Integer customer,
            int quantity,
            long weight,
            double price,
            BigDecimal total,
            Status status,
            String note,
            LocalDate day) {}

    record Pair(Object left, Object right) {}

    static final List<Customer> CUSTOMERS = customers();
    static final List<Order> ORDERS = orders(3_000);

    private Shop() {}

    private static List<Customer> customers() {
        Random random = new Random(1);
        return IntStream.range(0, 60)
                .mapToObj(id -> new Customer(
                        id,
                        "customer " + id,
                        pick(random, "DE", "FR", "US", null),
                        pick(random, 0L, 5L, Long.MIN_VALUE, null),
                        pick(random, List.of(), List.of("a"), List.of("a", "b"), null)))
                .toList();
    }

    static List<Order> orders(int count) {
        Random random = new Random(2);
        return IntStream.range(0, count)
                .mapToObj(id -> new Order(
                        id,
                        random.nextInt(10) == 0 ? null : 10 + random.nextInt(60),
                        random.nextInt(8),
                        random.nextLong() >> 12,
                        pick(random, -0.0, 0.0, -1.5, 2.25, random.nextDouble()),
                        pick(
                                random,
                                BigDecimal.valueOf(random.nextInt(400) - 200, 2),
                                BigDecimal.valueOf(100, 2),
                                null),
                        pick(random, Status.NEW, Status.PAID, Status.SENT, null),
                        pick(random, "", "\0", "rush", "\uffffé", "x".repeat(40) + id % 7, "note " + id % 900, null),
                        pick(random, LocalDate.ofEpochDay(random.nextInt(50) - 25), null)))
                .toList();
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** The numbers from zero up to a bound, counting how many are read. */
    static final class Counting implements Iterable<Integer> {
        private final int bound;
        int reads;

        Counting(int bound) {
            this.bound = bound;
        }

        @Override
        public Iterator<Integer> iterator() {
            return Stream.iterate(0, i -> i < bound, i -> i + 1)
                    .map(i -> {
                        reads++;
                        return i;
                    })
                    .iterator();
        }
    }
}
