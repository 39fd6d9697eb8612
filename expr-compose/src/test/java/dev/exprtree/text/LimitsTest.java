package dev.exprtree.text;

import static dev.exprtree.text.Shop.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.shape.Closure;
import dev.exprtree.text.Shop.Order;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LimitsTest {
    record Person(int age, Person boss, List<Person> staff) {}

    private static final List<IntFunction<String>> NESTINGS = List.of(
            n -> "(".repeat(n) + "paid" + ")".repeat(n),
            n -> "!".repeat(n) + "paid",
            n -> "not ".repeat(n) + "paid",
            n -> "- ".repeat(n) + "id < 0",
            n -> "abs(".repeat(n) + "id" + ")".repeat(n) + " > 0",
            n -> "paid ? true : ".repeat(n) + "false",
            n -> "paid ? ".repeat(n) + "true" + " : false".repeat(n),
            n -> "paid || paid && (".repeat(n) + "paid" + ")".repeat(n));

    @Test
    void lengthIsLimited() {
        String longest = "paid" + " ".repeat(99_996);
        assertThat(Shop.ids(ALL.filter(longest))).isEqualTo(Shop.idsInJava(Order::paid));
        assertThatThrownBy(() -> ALL.filter(longest + " ")).hasMessageContaining("longer than 100000 characters");
        assertThatThrownBy(() -> ALL.ordering(longest + " ")).hasMessageContaining("longer than 100000 characters");
        assertThatThrownBy(() -> ALL.projection(Collections.nCopies(50_000, "id")))
                .hasMessageContaining("longer than");
        assertThat(ALL.withLimits(TextLimits.DEFAULT.withLength(200_000)).filter(longest + " "))
                .isEqualTo(ALL.filter("paid"));
    }

    @Test
    void everyKindOfNestingIsLimited() {
        for (IntFunction<String> nested : NESTINGS) {
            assertThat(ALL.filter(nested.apply(100)).compile()).isNotNull();
            for (int levels : new int[] {101, 5000}) {
                assertThatThrownBy(() -> ALL.filter(nested.apply(levels)))
                        .isInstanceOf(TextException.class)
                        .hasMessageContaining("more than 100 levels");
            }
        }
    }

    @Test
    void theDeepestAllowedNestingFitsHalfADefaultStack() throws Exception {
        Fields<Order> fields = ALL.withLimits(TextLimits.DEFAULT.withNesting(150));
        Stream<String> texts = Stream.concat(
                NESTINGS.stream().map(nested -> nested.apply(150)),
                Stream.of("id" + "+id".repeat(318) + ">0", "note" + ".trim()".repeat(318) + "==''"));
        FutureTask<Long> task = new FutureTask<>(() ->
                texts.map(text -> fields.filter(text)).filter(Objects::nonNull).count());
        new Thread(null, task, "small stack", 512 * 1024).start();
        assertThat(task.get()).isEqualTo(NESTINGS.size() + 2);
        assertThatThrownBy(() -> TextLimits.DEFAULT.withNesting(151)).hasMessageContaining("from 1 to 150");
    }

    @Test
    void chainsThatNestWithoutBracketsAreRefused() {
        for (String text : List.of(
                "id" + "+id".repeat(30_000) + ">0",
                "id" + "<id".repeat(30_000),
                "note" + ".trim()".repeat(14_000),
                "paid" + "==gift".repeat(400),
                "(id" + "+id".repeat(300) + ")" + "+id".repeat(300) + ">0")) {
            assertThatThrownBy(() -> ALL.filter(text)).isInstanceOf(TextException.class);
        }
    }

    @Test
    void aRunOfConditionsOrValuesMayFillTheWholeLength() {
        List<Long> even = Shop.idsInJava(o -> o.id() % 2 == 0);
        String run = IntStream.range(0, 9_000).mapToObj(i -> "id=" + 2 * i).collect(Collectors.joining("||"));
        String list =
                IntStream.range(0, 15_000).mapToObj(i -> "" + 2 * i).collect(Collectors.joining(",", "id in (", ")"));
        assertThat(Shop.ids(ALL.filter(run))).isEqualTo(even);
        assertThat(Shop.idsInJava(ALL.filter(run).compile())).isEqualTo(even);
        assertThat(Shop.ids(ALL.filter(list))).isEqualTo(even);
    }

    @Test
    void pathsAndLoopsInsideLoopsAreLimited() {
        Fields<Person> fields = Fields.all(Person.class);
        assertThat(fields.filter("boss.".repeat(5) + "age > 1"))
                .hasToString("p -> p" + ".boss()".repeat(5) + ".age() > 1");
        for (String text : List.of(
                "boss.".repeat(6) + "age > 1",
                "boss().".repeat(6) + "age > 1",
                "boss.".repeat(19_000) + "age > 1",
                "staff.any(s -> ".repeat(7) + "true" + ")".repeat(7))) {
            assertThatThrownBy(() -> fields.filter(text)).hasMessageContaining("more than 6 names deep");
        }
        String path = "boss.".repeat(6) + "age";
        assertThatThrownBy(() -> fields.ordering(path)).hasMessageContaining("more than 6 names deep");
        assertThatThrownBy(() -> fields.condition(path, "eq", 1)).hasMessageContaining("more than 6 names deep");
        assertThat(fields.withLimits(TextLimits.DEFAULT.withPathDepth(7))
                        .ordering(path)
                        .toString())
                .endsWith(".boss().age()]");
    }

    @Test
    void numbersAreLimitedHoweverTheyAreWritten() {
        for (String number : List.of(
                "9".repeat(101),
                "9".repeat(90_000),
                "1e100",
                "1e-101",
                "1e999999999",
                "1e99999999999",
                "0e-999999999",
                "'1e999999999'",
                "1e60 * 1e60")) {
            assertThatThrownBy(() -> ALL.filter("total > " + number)).hasMessageContaining("more than 100 digits");
        }
        assertThatThrownBy(() -> ALL.filter("total > ?", new BigDecimal("1e999999999")))
                .hasMessageContaining("more than 100 digits");
        assertThat(Shop.ids(ALL.withLimits(TextLimits.DEFAULT.withDigits(400)).filter("weight < 1e300")))
                .hasSameSizeAs(Shop.ORDERS);
    }

    @Test
    void theCacheForgetsOldTextsAndKeepsThoseInUse() {
        Fields<Order> fields = Fields.all(Order.class);
        Closure unused = fields.filter("id == -1").closure();
        Closure used = fields.filter("id == -2").closure();
        for (int i = 0; i < 3 * TemplateCache.BUDGET / 10_000; i++) {
            fields.filter("id == " + i + " ".repeat(10_000));
            assertThat(fields.filter("id == -2").closure()).isSameAs(used);
        }
        assertThat(fields.filter("id == -1").closure()).isNotSameAs(unused);
    }
}
