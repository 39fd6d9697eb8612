package dev.exprtree.text;

import static dev.exprtree.text.Shop.pick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.text.Shop.Order;
import dev.exprtree.text.Shop.Status;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Generates a filter as text and as a lambda side by side, and finds the same rows with both. */
class RandomFilterTest {
    private record Condition(String text, Pred<Order> lambda) {}

    private record Term<V>(String text, Fn<Order, V> lambda) {}

    private final Random random = new Random(Long.getLong("exprtree.seed", 11));

    @Test
    void textAndTheEquivalentLambdaGiveTheSameRows() {
        int count = Integer.getInteger("exprtree.filters", 200);
        int telling = 0;
        for (int i = 0; i < count; i++) {
            Condition condition = condition(3);
            Expr<Predicate<Order>> parsed = Shop.ALL.filter(condition.text);
            List<Long> ids = Shop.ids(parsed);
            assertThat(ids).as(condition.text).isEqualTo(Shop.ids(Expr.predicate(condition.lambda)));
            Predicate<Order> compiled = parsed.compile();
            for (Order order : Shop.ORDERS) {
                Optional<Boolean> java = answer(condition.lambda, order);
                assertThat(answer(compiled, order)).as(condition.text).isEqualTo(java);
                java.ifPresent(matches ->
                        assertThat(ids.contains(order.id())).as(condition.text).isEqualTo(matches));
            }
            telling += ids.isEmpty() || ids.size() == Shop.ORDERS.size() ? 0 : 1;
        }
        assertThat(telling).isGreaterThan(count / 2);
    }

    private static Optional<Boolean> answer(Predicate<Order> predicate, Order order) {
        try {
            return Optional.of(predicate.test(order));
        } catch (NullPointerException e) {
            return Optional.empty();
        }
    }

    private Condition condition(int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return comparison();
        }
        Condition left = condition(depth - 1);
        Condition right = condition(depth - 1);
        Pred<Order> a = left.lambda;
        Pred<Order> b = right.lambda;
        return switch (random.nextInt(5)) {
            case 0 -> new Condition(pick(random, "!(", "not (", "NOT(") + left.text + ")", o -> !a.test(o));
            case 1, 2 ->
                new Condition(
                        "(" + left.text + pick(random, " && ", " and ", "\nAND\u00A0") + right.text + ")",
                        o -> a.test(o) && b.test(o));
            default ->
                new Condition(
                        "(" + left.text + pick(random, " || ", " or ", " Or ") + right.text + ")",
                        o -> a.test(o) || b.test(o));
        };
    }

    private Condition comparison() {
        Term<Integer> left = whole(2);
        Term<Integer> right = whole(1);
        Fn<Order, Integer> a = left.lambda;
        Fn<Order, Integer> b = right.lambda;
        int number = random.nextInt(7);
        BigDecimal decimal = new BigDecimal(pick(random, "5", "5.0", "0.3", "100.1", "-2.5"));
        String note = pick(random, "rush", "", "O'Brien", "%", "ush");
        String quoted = pick(random, "\"" + note + "\"", "“" + note + "”", "'" + note.replace("'", "''") + "'");
        Status status = pick(random, Status.values());
        LocalDate day = LocalDate.of(2024, 5, 31).plusDays(random.nextInt(3));
        Set<Integer> some = new HashSet<>(List.of(number, 5));
        return switch (random.nextInt(15)) {
            case 0 -> new Condition(left.text + " < " + right.text, o -> a.apply(o) < b.apply(o));
            case 1 -> new Condition(left.text + " >= " + right.text, o -> a.apply(o) >= b.apply(o));
            case 2 -> new Condition("quantity" + pick(random, " == ", " = ") + number, o -> o.quantity() == number);
            case 3 ->
                new Condition(
                        "discount" + pick(random, " != ", " <> ") + number, o -> !Objects.equals(o.discount(), number));
            case 4 -> new Condition("discount in (5, " + number + ")", o -> some.contains(o.discount()));
            case 5 ->
                new Condition(
                        "total == " + decimal,
                        o -> o.total() != null && o.total().compareTo(decimal) == 0);
            case 6 ->
                new Condition(
                        pick(random, "unitPrice", "UNIT_PRICE") + " * " + left.text + " > " + decimal,
                        o -> o.unitPrice()
                                        .multiply(BigDecimal.valueOf(a.apply(o)))
                                        .compareTo(decimal)
                                > 0);
            case 7 -> new Condition("note == " + quoted, o -> Objects.equals(o.note(), note));
            case 8 ->
                new Condition("note.contains(" + quoted + ")", o -> o.note().contains(note));
            case 9 -> new Condition("status != '" + status + "'", o -> o.status() != status);
            case 10 -> new Condition("due <= '" + day + "'", o -> !o.due().isAfter(day));
            case 11 ->
                new Condition(
                        "customer.country != 'DE'",
                        o -> !"DE".equals(o.customer().country()));
            case 12 ->
                new Condition(
                        "lines.any(l -> l.count > " + left.text + ")",
                        o -> o.lines().stream().anyMatch(l -> l.count() > a.apply(o)));
            case 13 ->
                new Condition(
                        "lines.all(price < " + decimal + ")",
                        o -> o.lines().stream().allMatch(l -> l.price().compareTo(decimal) < 0));
            default -> new Condition("gift", Order::gift);
        };
    }

    private Term<Integer> whole(int depth) {
        int number = random.nextInt(9) + 1;
        if (depth == 0 || random.nextBoolean()) {
            return pick(
                    random,
                    new Term<>("quantity", Order::quantity),
                    new Term<>("discount", Order::discount),
                    new Term<>("customer.id", o -> o.customer().id()),
                    new Term<>("note.length()", o -> o.note().length()),
                    new Term<>("" + number, o -> number));
        }
        Term<Integer> left = whole(depth - 1);
        Term<Integer> right = whole(depth - 1);
        Fn<Order, Integer> a = left.lambda;
        Fn<Order, Integer> b = right.lambda;
        return switch (random.nextInt(5)) {
            case 0 -> new Term<>("(" + left.text + " - " + right.text + ")", o -> a.apply(o) - b.apply(o));
            case 1 -> new Term<>("(" + left.text + " * " + right.text + ")", o -> a.apply(o) * b.apply(o));
            case 2 -> new Term<>("(" + left.text + " / " + number + ")", o -> a.apply(o) / number);
            case 3 ->
                new Term<>("Math.max(" + left.text + ", " + right.text + ")", o -> Math.max(a.apply(o), b.apply(o)));
            default ->
                new Term<>("(paid ? " + left.text + " : " + right.text + ")", o -> o.paid() ? a.apply(o) : b.apply(o));
        };
    }
}
