package dev.exprtree.text;

import static dev.exprtree.text.Shop.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.exprtree.text.Shop.Order;
import dev.exprtree.text.Shop.Status;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Users store these strings. A release may add to this corpus, but must never change or remove an entry. */
class SavedFiltersTest {
    private static final LocalDate JUNE = LocalDate.of(2024, 6, 1);

    @TestFactory
    Stream<DynamicTest> comparisons() {
        return Stream.of(
                        means(
                                o -> o.quantity() > 5,
                                "quantity > 5",
                                "5 < quantity",
                                "quantity >= 6",
                                "quantity > 5.5",
                                "quantity > '5'",
                                "quantity > 5L",
                                "quantity > 05",
                                "quantity ≥ 6",
                                "not quantity <= 5",
                                "!(quantity <= 5)"),
                        means(
                                o -> o.quantity() > 5,
                                "o -> o.quantity() > 5",
                                "(it) -> it.quantity > 5",
                                "o -> o.getQuantity() > 5",
                                "quantity() > 5"),
                        means(o -> o.quantity() == -1, "quantity == -1", "quantity = −1", "-quantity == +1"),
                        means(o -> o.quantity() != 3, "quantity != 3", "quantity <> 3", "quantity ≠ 3"),
                        means(
                                o -> o.id() < 100,
                                "id < 100",
                                "id < 1e2",
                                "id < 1_00",
                                "id < 100 && id < 99999999999999999999"),
                        means(o -> o.shelf() == 1, "shelf == 1", "shelf in (1)"),
                        means(o -> o.weight() == 0, "weight == 0", "weight in (0)"),
                        means(o -> Objects.equals(o.ratio(), 0.1f), "ratio == 0.1", "ratio == .1"),
                        means(
                                o -> is(o.total(), "5"),
                                "total == 5",
                                "total == 5.000",
                                "total == '5'",
                                "total in (5.0)"),
                        means(o -> !is(o.total(), "5"), "total != 5", "total not in (5)"),
                        means(o -> is(o.total(), "0.3"), "total == 0.1 + 0.2"),
                        means(
                                o -> o.total() == null
                                        ? o.unitPrice() == null
                                        : o.unitPrice() != null
                                                && is(o.total(), o.unitPrice().toString()),
                                "total == unitPrice",
                                "TOTAL = unit_price"),
                        means(o -> o.total() != null && o.total().doubleValue() > o.quantity(), "total > quantity"),
                        means(o -> o.discount() != null && o.discount() == o.quantity(), "discount == quantity"),
                        means(
                                o -> !Objects.equals(o.discount(), 200),
                                "discount != 200",
                                "discount != 200.0",
                                "discount != 200L"),
                        means(o -> o.discount() != null && o.discount() <= 5, "discount <= 5", "!(discount > 5)"),
                        means(o -> o.note() == null, "note == null", "note is null", "NULL = note", "note in (null)"),
                        means(o -> o.note() != null, "note != null", "note IS NOT NULL"),
                        means(o -> o.note() != null && o.note().compareTo("a") < 0, "note < 'a'"),
                        means(o -> "01234".equals(o.note()), "note == 01234"),
                        means(Order::paid, "paid", "paid == true", "paid != FALSE", "paid == 'yes'", "not not paid"),
                        means(o -> Objects.equals(o.gift(), false), "!gift", "gift == false"),
                        means(o -> !Objects.equals(o.gift(), true), "gift != true"),
                        means(
                                o -> o.status() == Status.ON_HOLD,
                                "status == 'ON_HOLD'",
                                "status = 'on hold'",
                                "status == 'onHold'"),
                        means(o -> o.status() == Status.SHIPPED, "status > 'ON_HOLD'"),
                        means(
                                o -> o.status() == null || o.status() == Status.SHIPPED,
                                "status not in ('OPEN', 'ON_HOLD')"),
                        means(
                                o -> o.quantity() >= 1 && o.quantity() <= 3,
                                "quantity in (1,2,3)",
                                "quantity IN (3, 2, 1, 1)"))
                .flatMap(tests -> tests);
    }

    @TestFactory
    Stream<DynamicTest> quotesAndLogic() {
        return Stream.of(
                        means(
                                o -> "rush".equals(o.note()),
                                "note == \"rush\"",
                                "note == 'rush'",
                                "note == “rush”",
                                "note == ‘rush’",
                                "note == „rush“",
                                "`note` == 'r\\u0075sh'",
                                "\uFEFFnote\u00A0==\u202F'rush'\r\n",
                                "note\n==\t'rush'"),
                        means(
                                o -> "O'Brien".equals(o.note()),
                                "note == \"O'Brien\"",
                                "note == 'O''Brien'",
                                "note == 'O\\'Brien'",
                                "note == ‘O’’Brien’"),
                        means(o -> "".equals(o.note()), "note == ''", "note == “”", "note.isEmpty()"),
                        means(o -> "a\\b".equals(o.note()), "note == 'a\\\\b'"),
                        means(
                                o -> o.paid() || (o.quantity() > 5 && o.shelf() == 0),
                                "paid || quantity > 5 && shelf == 0",
                                "paid Or quantity > 5 AND shelf = 0"),
                        means(
                                o -> (o.paid() || o.quantity() > 5) && o.shelf() == 0,
                                "(paid or quantity > 5) and shelf = 0"),
                        means(
                                o -> o.quantity() <= 5 && o.paid(),
                                "NOT quantity > 5 and paid",
                                "paid and not (quantity > 5)"),
                        means(
                                o -> o.paid() ? o.quantity() > 5 : o.shelf() == 0,
                                "paid ? quantity > 5 : shelf == 0",
                                "not paid ? shelf == 0 : quantity > 5"),
                        means(
                                o -> o.quantity() > (o.paid() ? 1 : o.shelf() == 0 ? 4 : 8),
                                "quantity > (paid ?1 : shelf == 0 ? 4 : 8)"),
                        means(
                                o -> o.status() == (o.paid() ? Status.OPEN : Status.SHIPPED),
                                "status == (paid ? 'OPEN' : 'SHIPPED')"),
                        means(o -> o.paid() && o.discount() == null, "(paid ? discount : shelf) == null"))
                .flatMap(tests -> tests);
    }

    @TestFactory
    Stream<DynamicTest> arithmeticAndMethods() {
        return Stream.of(
                        means(o -> o.quantity() / 2 == 3, "quantity / 2 == 3", "quantity / 2 == 7 / 2"),
                        means(
                                o -> o.quantity() == 7,
                                "quantity / 2.0 == 3.5",
                                "1 + quantity * 2 == 15",
                                "quantity - 3 - 2 == 2"),
                        means(o -> o.quantity() % 3 == -1, "quantity % 3 == -1"),
                        means(o -> o.id() < 5, "id * 1024 * 1024 * 1024 < 1024 * 1024 * 1024 * 5"),
                        means(
                                o -> is(o.total(), "100.1"),
                                "total * 3 - 0.3 == 300",
                                "total / 3 == 33.3666666667",
                                "-total + 1 == -99.1",
                                "total % 100 == 0.1"),
                        means(
                                o -> is(o.total(), "-2.5"),
                                "Math.abs(total) == 2.5",
                                "round(total) == -3",
                                "ceil(total) == -2",
                                "floor(total) == -3",
                                "min(total, 0) < 0"),
                        means(
                                o -> o.weight() == -2.5,
                                "Math.round(weight) == -2",
                                "floor(weight) == -3",
                                "ceil(weight) == -2"),
                        means(o -> o.quantity() == 9, "sqrt(quantity) == 3", "Math.max(quantity, 2) == 9"),
                        means(
                                o -> o.note() != null && o.note().contains("ush"),
                                "note.contains('ush')",
                                "note.indexOf('ush') == 1",
                                "note.toUpperCase().startsWith('RUSH')"),
                        means(
                                o -> "50%".equals(o.note()),
                                "note.endsWith('%')",
                                "note.equals('50%')",
                                "note + 1 == '50%1'"),
                        means(
                                o -> "TITLE".equals(o.note()),
                                "note.equalsIgnoreCase('title')",
                                "note.toLowerCase() == 'title'"),
                        means(
                                o -> o.note() != null && o.note().isBlank(),
                                "note.isBlank()",
                                "note.trim().length() == 0"),
                        means(o -> o.note() == null || o.note().length() != 4, "note.length() != 4"))
                .flatMap(tests -> tests);
    }

    @TestFactory
    Stream<DynamicTest> dates() {
        Instant nine = Instant.parse("2024-06-01T09:00:00Z");
        return Stream.of(
                        means(
                                o -> JUNE.equals(o.due()),
                                "due == '2024-06-01'",
                                "due == '2024/6/1'",
                                "due.plusDays(1) == '2024-06-02'",
                                "due.minusDays(1).getDayOfMonth() == 31"),
                        means(
                                o -> o.due() != null && o.due().isBefore(JUNE),
                                "due < '2024-06-01'",
                                "due.isBefore('2024-06-01')",
                                "due.getYear() == 2023",
                                "due.getMonthValue() == 12"),
                        means(
                                o -> o.created().getMonthValue() == 6,
                                "created >= \"2024-06-01\"",
                                "created > '2024-05-31 23:30'",
                                "created.isAfter('2024-05-31T23:59:59.999')",
                                "created.toLocalDate() == '2024-06-01'"),
                        means(
                                o -> o.created().equals(JUNE.atTime(0, 30)),
                                "created.getHour() == 0 and created.getMinute() == 30"),
                        means(
                                o -> o.seen().equals(nine),
                                "seen == '2024-06-01T09:00:00Z'",
                                "seen == '2024-06-01T11:00+02:00'",
                                "seen == '2024-06-01 4:00 -0500'",
                                "seen == '2024-06-01T09:00'"))
                .flatMap(tests -> tests);
    }

    @TestFactory
    Stream<DynamicTest> pathsAndLists() {
        return Stream.of(
                        means(
                                o -> o.customer() != null
                                        && "DE".equals(o.customer().country()),
                                "customer.country == 'DE'",
                                "o -> o.customer().getCountry() == 'DE'"),
                        means(
                                o -> o.customer() == null
                                        || !"DE".equals(o.customer().country()),
                                "customer.country != 'DE'"),
                        means(
                                o -> o.customer() == null || o.customer().id() != 1,
                                "customer.id != 1",
                                "customer.id not in (1)"),
                        means(o -> o.customer() == null, "customer == null", "customer.id == null"),
                        means(
                                o -> o.lines().stream().anyMatch(l -> l.count() > 2),
                                "lines.any(count > 2)",
                                "lines.any(l -> l.count > 2)",
                                "o -> o.lines().stream().anyMatch(l -> l.count() > 2)",
                                "!lines.none(count > 2)"),
                        means(
                                o -> o.lines().stream()
                                        .allMatch(l ->
                                                l.price() != null && l.price().signum() > 0),
                                "lines.all(price > 0)"),
                        means(
                                o -> o.lines().stream().anyMatch(l -> l.count() == o.quantity()),
                                "lines.any(l -> l.count == quantity)",
                                "o -> o.lines.any(count == o.quantity)"),
                        means(
                                o -> o.lines().stream()
                                                .filter(l -> "A".equals(l.sku()))
                                                .count()
                                        == 2,
                                "lines.count(sku == 'A') == 2"),
                        means(
                                o -> o.lines().isEmpty(),
                                "lines.isEmpty()",
                                "lines.size() == 0",
                                "not lines.any()",
                                "lines.count() < 1"),
                        means(
                                o -> o.tags().contains("big"),
                                "tags.contains('big')",
                                "tags.any(t -> t.startsWith('b'))"))
                .flatMap(tests -> tests);
    }

    @Test
    void blankFiltersMatchEverything() {
        for (String text : Arrays.asList(null, "", " \t\r\n", "\uFEFF\u00A0", "true", "id not in ()")) {
            assertThat(Shop.ids(ALL.filter(text))).isEqualTo(Shop.ids(Shop.ORDERS));
        }
    }

    private static boolean is(BigDecimal value, String digits) {
        return value != null && value.compareTo(new BigDecimal(digits)) == 0;
    }

    private static Stream<DynamicTest> means(Predicate<Order> meaning, String... texts) {
        return Stream.of(texts)
                .map(text -> dynamicTest(text, () -> {
                    List<Long> expected = Shop.idsInJava(meaning);
                    assertThat(expected).as(text).isNotEmpty().hasSizeLessThan(Shop.ORDERS.size());
                    assertThat(Shop.ids(ALL.filter(text))).as(text).isEqualTo(expected);
                    Predicate<Order> compiled = ALL.filter(text).compile();
                    assertThat(Shop.idsInJava(order -> isMatch(compiled, order, meaning)))
                            .as("compiled: %s", text)
                            .isEqualTo(expected);
                }));
    }

    /** Compiled code is plain Java, which throws where it meets null; it may do so only on a row that has one. */
    private static boolean isMatch(Predicate<Order> compiled, Order order, Predicate<Order> meaning) {
        try {
            return compiled.test(order);
        } catch (NullPointerException e) {
            assertThat(order.toString()).contains("=null");
            return meaning.test(order);
        }
    }
}
