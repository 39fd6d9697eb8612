package dev.exprtree.text;

import static dev.exprtree.text.Shop.ALL;
import static dev.exprtree.text.Shop.ids;
import static dev.exprtree.text.Shop.idsInJava;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.memory.InMemory;
import dev.exprtree.text.Shop.Order;
import dev.exprtree.text.Shop.Status;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FieldsTest {
    @Test
    void textGivesTheTreeOfTheLambda() {
        int least = 10;
        String country = "DE";
        assertThat(ALL.filter("quantity > 10 && customer.country == 'DE'"))
                .isEqualTo(Expr.predicate((Order o) ->
                        o.quantity() > least && country.equals(o.customer().country())));
    }

    @Test
    void textsThatDifferOnlyInValuesShareTheirCode() {
        assertThat(ALL.filter("quantity > 1 and note in ('a')").compile())
                .hasSameClassAs(ALL.filter("x -> x.QUANTITY > 7 && x.note in ('b', 'c')")
                        .compile());
    }

    @Test
    void textComposesWithLambdas() {
        Expr<Predicate<Order>> both = PredicateBuilder.of(Order.class)
                .and(ALL.filter("quantity > 5"))
                .or(o -> o.id() == 1)
                .and(ALL.filter("shelf < ?", 2))
                .build();
        assertThat(ids(both)).isEqualTo(idsInJava(o -> (o.quantity() > 5 || o.id() == 1) && o.shelf() < 2));
    }

    @Test
    void aRepeatedTextTakesEachCallsArguments() {
        for (Object least : List.of(3, 7, 4L, 2.5, new BigDecimal("8.5"), "6")) {
            double value = Double.parseDouble(least.toString());
            assertThat(ids(ALL.filter("quantity > ?", least))).isEqualTo(idsInJava(o -> o.quantity() > value));
        }
    }

    @Test
    void argumentsTakeTheFieldsType() {
        assertThat(ids(ALL.filter("status == ?2 && total == ?1", 0.3, "open")))
                .isEqualTo(idsInJava(o -> o.status() == Status.OPEN && "0.30".equals("" + o.total())));
        assertThat(ids(ALL.filter(
                        "created >= ? and seen > ?",
                        LocalDate.of(2024, 6, 1),
                        OffsetDateTime.parse("2024-06-01T12:00+02:00"))))
                .isEqualTo(idsInJava(o ->
                        o.created().getDayOfMonth() == 1 && o.seen().equals(Instant.parse("2024-06-01T11:00:00Z"))));
        assertThat(ids(ALL.filter("id in ?1 or id in (?2, 9, ?3)", List.of(1, "2"), new int[] {3}, 4)))
                .containsExactly(1L, 2L, 3L, 4L, 9L);
    }

    @Test
    void aNullArgumentCanSwitchATermOff() {
        Expr<Predicate<Order>> filter = ALL.filter("?1 == null || quantity > ?1", (Object) null);
        assertThat(ids(filter)).hasSameSizeAs(Shop.ORDERS).isEqualTo(idsInJava(filter.compile()));
        assertThat(ids(ALL.filter("?1 == null || quantity > ?1", 9))).isEqualTo(idsInJava(o -> o.quantity() > 9));
        assertThat(ids(ALL.filter("note == ?", (Object[]) null))).isEqualTo(idsInJava(o -> o.note() == null));
    }

    @Test
    void anArgumentIsNeverReadAsText() {
        assertThat(ids(ALL.filter("note == ?", "x' or true or note == '"))).isEmpty();
        assertThat(ids(ALL.condition("note", "eq", "x' or true or note == '"))).isEmpty();
        assertThatThrownBy(() -> ALL.condition("paid or id", "eq", 1)).hasMessageContaining("Unknown field");
    }

    @Test
    void aConditionConvertsTextToTheFieldsType() {
        assertThat(ids(ALL.condition("Quantity", ">=", " 7 "))).isEqualTo(idsInJava(o -> o.quantity() >= 7));
        assertThat(ids(ALL.condition("id", "between", List.of("3", "5")))).containsExactly(3L, 4L, 5L);
        assertThat(ids(ALL.condition("paid", "EQ", "on"))).isEqualTo(idsInJava(Order::paid));
        assertThat(ids(ALL.condition("status", "not in", new String[] {"open"})))
                .isEqualTo(idsInJava(o -> o.status() != Status.OPEN));
        assertThat(ids(ALL.condition("note", "ends_with", "%"))).isEqualTo(idsInJava(o -> "50%".equals(o.note())));
        assertThat(ids(ALL.condition("due", "is null", "ignored"))).isEqualTo(idsInJava(o -> o.due() == null));
        assertThat(ids(ALL.condition("lines.count", "gt", "2")))
                .isEqualTo(idsInJava(o -> o.lines().stream().anyMatch(l -> l.count() > 2)));
    }

    @Test
    void aBadConditionIsRefused() {
        assertThatThrownBy(() -> ALL.condition("note", "contians", "x"))
                .hasMessageContaining("Did you mean 'contains'?");
        assertThatThrownBy(() -> ALL.condition("total", "gt", "1,5")).hasMessageContaining("ambiguous");
        assertThatThrownBy(() -> ALL.condition("total", "gt", null)).hasMessageContaining("needs a value");
        assertThatThrownBy(() -> ALL.condition("note", "in", "a,b")).hasMessageContaining("takes a list");
        assertThatThrownBy(() -> ALL.condition("id", "between", List.of(1))).hasMessageContaining("two values");
    }

    @Test
    void aliasesAndComputedFieldsKeepTheirOwnCapturedValues() {
        int factor = 3;
        Fields<Order> fields = Fields.of(Order.class, "id")
                .with("buyer", o -> o.customer().name())
                .with("points", o -> o.quantity() * factor)
                .withCondition("big", ALL.filter("quantity > 8"));
        assertThat(fields.names()).containsExactly("id", "buyer", "points", "big");
        assertThat(ids(fields.filter("id > 4 and points + points > 12 and not big and buyer == 'Bo'")))
                .isNotEmpty()
                .isEqualTo(idsInJava(o -> o.id() > 4
                        && o.quantity() > 2
                        && o.quantity() <= 8
                        && o.customer() != null
                        && o.customer().id() == 2));
        assertThat(Shop.ORDERS.stream().sorted(fields.ordering("-points").comparator()))
                .isSortedAccordingTo(Comparator.comparing(Order::quantity).reversed());
        assertThatThrownBy(() -> fields.filter("customer.name == 'Bo'")).hasMessageContaining("Unknown field");
    }

    static final class Account {
        private final String card;

        Account(String card) {
            this.card = card;
        }

        String getCard() {
            return card.substring(0, 2);
        }
    }

    @Test
    void aGetterThatMasksItsFieldIsNotBypassed() {
        assertThat(Fields.all(Account.class).selector("card").compile().apply(new Account("1234")))
                .isEqualTo("12");
    }

    record Version(int major) implements Comparable<Version> {
        @Override
        public int compareTo(Version other) {
            return Integer.compare(major, other.major);
        }
    }

    @Test
    void otherTypesCompareByValue() {
        record Odd(
                Version version,
                UUID key,
                char grade,
                BigInteger huge,
                LocalTime at,
                OffsetDateTime sent,
                Short small) {}
        UUID key = new UUID(1, 2);
        Odd odd = new Odd(
                new Version(2),
                key,
                'b',
                BigInteger.TEN,
                LocalTime.of(9, 5),
                OffsetDateTime.parse("2024-06-01T12:00+02:00"),
                (short) 3);
        String text = "version > ?1 and version != ?1 and key == '" + key
                + "' and grade == 'b' and grade < 'c' and huge == 10.0"
                + " and at == '9:05' and sent == '2024-06-01T10:00Z' and sent <= '2024-06-01T10:00Z' and small == 3 and (true ? small : 1) + 1 == 4";
        Expr<Predicate<Odd>> filter = Fields.all(Odd.class).filter(text, new Version(1));
        assertThat(filter.compile().test(odd)).isTrue();
        assertThat(InMemory.from(List.of(odd)).count(filter)).isEqualTo(1);
    }

    @Test
    void theLocaleChangesNothing() {
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "de-DE", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                Expr<Predicate<Order>> filter = Fields.all(Order.class)
                        .filter(
                                "ID IN (0) or note IS NOT NULL and note.toLowerCase() == 'title' and WEIGHT < 2.5 and STATUS != 'shipped'");
                assertThat(idsInJava(filter.compile()))
                        .isNotEmpty()
                        .isEqualTo(ids(filter))
                        .isEqualTo(idsInJava(
                                o -> "TITLE".equals(o.note()) && o.weight() < 2.5 && o.status() != Status.SHIPPED));
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void threadsShareOneInstance() {
        Fields<Order> fields = Fields.all(Order.class);
        assertThat(IntStream.rangeClosed(1, 2000).parallel().filter(i -> {
                    long id = i % 120 + 1L;
                    return !idsInJava(fields.filter("id >= " + id + " and id <= ?", id)
                                    .compile())
                            .equals(List.of(id));
                }))
                .isEmpty();
    }
}
