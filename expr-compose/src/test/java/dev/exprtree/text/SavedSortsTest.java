package dev.exprtree.text;

import static dev.exprtree.text.Shop.ALL;
import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsFirst;
import static java.util.Comparator.nullsLast;
import static java.util.Comparator.reverseOrder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.memory.InMemory;
import dev.exprtree.text.Shop.Order;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Users store these strings. A release may add to them, but must never change what one means. */
class SavedSortsTest {
    private static final Comparator<Order> TOTAL_DOWN = comparing(Order::total, nullsLast(reverseOrder()));
    private static final Comparator<Order> NOTE_UP = comparing(Order::note, nullsLast(naturalOrder()));

    @Test
    void theThreeStylesAgree() {
        assertSorts(
                TOTAL_DOWN.thenComparing(NOTE_UP),
                "-total,note",
                "−total, +note",
                "total desc, note",
                "TOTAL Descending,Note ASC",
                "total,desc,note",
                "total,desc,note,asc",
                "\uFEFF-total,\u00A0`note`\r\n");
    }

    @Test
    void aDirectionAfterACommaAppliesToEveryKeyBeforeItThatHasNone() {
        assertSorts(TOTAL_DOWN.thenComparing(Order::note, nullsLast(reverseOrder())), "total,note,desc");
        assertSorts(NOTE_UP.thenComparing(TOTAL_DOWN), "+note,total,desc", "note,asc,total,desc");
    }

    @Test
    void nullsGoWhereTheyAreToldInEitherDirection() {
        assertSorts(
                comparing(Order::total, nullsFirst(reverseOrder())).thenComparing(NOTE_UP),
                "total desc nulls first, note",
                "-total NULLS FIRST, note nulls last");
    }

    @Test
    void ignoreCaseComparesLowerCase() {
        assertSorts(
                comparing(
                        o -> o.note() == null ? null : o.note().toLowerCase(Locale.ROOT),
                        nullsLast(Comparator.<String>reverseOrder())),
                "note desc ignorecase",
                "note,desc,ignorecase",
                "note,ignorecase,desc");
    }

    @Test
    void aPathThroughNullLosesNoRow() {
        assertSorts(
                comparing(
                        o -> o.customer() == null ? null : o.customer().country(),
                        nullsLast(Comparator.<String>naturalOrder())),
                "customer.country");
    }

    @Test
    void aBlankSortKeepsAnEarlierOrder() {
        for (String blank : Arrays.asList(null, "", " \u00A0")) {
            List<Order> rows = InMemory.from(Shop.ORDERS)
                    .orderBy(ALL.ordering("-total"))
                    .orderBy(ALL.ordering(blank))
                    .toList();
            assertThat(rows).isEqualTo(Shop.ORDERS.stream().sorted(TOTAL_DOWN).toList());
        }
    }

    @Test
    void badSortsAreRefusedWithTheReason() {
        Map.of(
                        "totl",
                        "Did you mean 'total'?",
                        "total,",
                        "Expected a field, but the text ends",
                        "-total desc",
                        "has a direction already",
                        "total nulls",
                        "Expected first or last",
                        "total; drop table x",
                        "has no meaning here",
                        "total note",
                        "Expected a comma",
                        "customer",
                        "has no order",
                        "lines.count",
                        "is a list",
                        "id,".repeat(100) + "id",
                        "more than 100 keys")
                .forEach((text, reason) -> assertThatThrownBy(() -> ALL.ordering(text))
                        .isInstanceOf(TextException.class)
                        .hasMessageContaining(reason));
    }

    @Test
    void aFieldNamedLikeADirectionIsAmbiguousAfterAComma() {
        record Item(int rank, String desc) {}
        Fields<Item> fields = Fields.all(Item.class);
        assertThatThrownBy(() -> fields.ordering("rank,desc")).hasMessageContaining("ambiguous");
        assertThat(fields.ordering("rank, `desc`")).hasToString("[i -> i.rank(), i -> i.desc()]");
        assertThat(fields.ordering("rank desc, desc desc")).hasToString("[i -> i.rank() desc, i -> i.desc() desc]");
    }

    private static void assertSorts(Comparator<Order> meaning, String... texts) {
        List<Long> expected = Shop.ids(Shop.ORDERS.stream().sorted(meaning).toList());
        for (String text : texts) {
            assertThat(Shop.ids(InMemory.from(Shop.ORDERS)
                            .orderBy(ALL.ordering(text))
                            .toList()))
                    .as(text)
                    .isEqualTo(expected);
            assertThat(Shop.ids(Shop.ORDERS.stream()
                            .sorted(ALL.ordering(text).comparator())
                            .toList()))
                    .as(text)
                    .isEqualTo(expected);
        }
    }
}
