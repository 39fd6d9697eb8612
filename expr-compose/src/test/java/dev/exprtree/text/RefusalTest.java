package dev.exprtree.text;

import static dev.exprtree.text.Shop.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.exprtree.ExprException;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.text.Shop.Order;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalTest {
    private static final Fields<Order> LISTED =
            Fields.of(Order.class, "quantity", "note", "status", "customer.country", "lines.sku");

    @Test
    void anErrorHasLineColumnCaretAndSuggestion() {
        TextException error = catchThrowableOfType(
                TextException.class, () -> LISTED.filter("quantity > 1\r\n  and customer.contry == 'DE'"));
        assertThat(error.line()).isEqualTo(2);
        assertThat(error.column()).isEqualTo(16);
        assertThat(error).hasMessage("""
                Line 2, column 16: Unknown field 'contry'
                      and customer.contry == 'DE'
                                   ^^^^^^
                Did you mean 'country'? The fields are country.""");
    }

    @Test
    void textThatWasDecodedWronglyIsRefusedEvenInsideQuotes() {
        for (Charset sent : List.of(StandardCharsets.ISO_8859_1, StandardCharsets.UTF_16)) {
            String received = new String("note == 'é'".getBytes(sent), StandardCharsets.UTF_8);
            assertThatThrownBy(() -> ALL.filter(received)).hasMessageContaining("wrong encoding");
        }
        assertThat(ALL.filter("note == '\\uFFFD'")).isEqualTo(ALL.filter("note == ?", "\uFFFD"));
    }

    @Test
    void aByteOrderMarkTakesNoColumn() {
        assertThat(catchThrowableOfType(TextException.class, () -> LISTED.filter("\uFEFFx > 1"))
                        .column())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '~', textBlock = """
            total > 1,5 => '1,5' is ambiguous
            total > '1,5' => '1,5' is ambiguous
            total in (1,5) => '1,5' is ambiguous
            id in (1,000) => '1,000' is ambiguous
            due == '03/04/2024' => either the day or the month
            due == 03/04/2024 => a date or arithmetic
            due > 2024-06-01 => in quotes
            due == '2024-02-30' => not on the calendar
            due == '2024-06-01T10:00' => the field is a date
            created == '2024-06-01T10:00+02:00' => no time zone
            status == 'OPNE' => Did you mean 'OPEN'?
            quantity == 'many' => 'many' is not a number
            quantity in (2.5) => not a whole number
            shelf in (70000) => out of range
            quantity > 5kg => '5kg' is not a number
            quantity > 1 000 => Expected an operator
            quantity > 1 / 0 => divides by zero
            quantity > null => Test for it with ==
            quantity => Expected true or false
            !quantity > 5 => Expected true or false
            1 < quantity < 5 => Expected true or false
            note > 5 => Expected text
            note == due => Expected text
            note + total == 'x' => cannot be joined
            note == 'O'Brien' => not closed
            note == 'a\\d' => not an escape
            note like 'a%' => contains
            note.length > 1 => needs brackets
            note.contains() => takes 1 argument
            paid & gift => Join conditions with &&
            paid ? true => the ':' of a conditional
            (paid => not closed
            paid) => not opened
            paid and => the text ends
            quantity in (id) => only values and arguments
            quantity in (1) + 1 => cannot be computed with
            quantity > ?1 => no argument
            lines.sku == 'A' => any(...)
            lines.any(l -> l) => Expected true or false
            abs(x -> 1) > 0 => A lambda is not allowed here
            customer < customer => has no order
            """)
    void badTextIsRefusedWithTheReason(String text, String reason) {
        assertThatThrownBy(() -> ALL.filter(text))
                .isInstanceOf(TextException.class)
                .hasMessageContaining(reason)
                .hasNoCause();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "getClass() != null",
                "o -> o.getClass() != null",
                "class != null",
                "note.getClass() != null",
                "note.bytes != null",
                "customer.getClass().getName() == ''",
                "customer.toString() == ''",
                "customer.hashCode() == 1",
                "'' + customer == ''",
                "status.getDeclaringClass() != null",
                "status.name() == ''",
                "String.class != null",
                "new Object() != null",
                "System.lineSeparator() == ''",
                "java.lang.Math.abs(1) == 1",
                "Math.random() > 0",
                "Math.PI > 3",
                "Integer.MAX_VALUE > 0",
                "note.matches('a+')",
                "note.replaceAll('a', 'b') == ''",
                "note.split(',') != null",
                "note.repeat(9) == ''",
                "lines.clear() == null",
                "lines.remove(0) == null",
                "tags.add('x')",
                "lines.stream().count() > 0",
                "note instanceof String",
                "(Object) note != null",
                "quantity++ > 0",
                "quantity += 1",
                "o -> { return true; }",
                "note::isEmpty",
                "this != null",
                "paid /* x */",
                "paid // x",
                "paid; paid",
                "switch (id) { default -> true; }",
                "o -> o == null"
            })
    void nothingButFieldsAndListedMethodsCanBeReached(String text) {
        assertThatThrownBy(() -> ALL.filter(text))
                .isInstanceOf(TextException.class)
                .hasNoCause();
    }

    @Test
    void anUnlistedFieldIsRefusedJustLikeOneThatDoesNotExist() {
        List<Consumer<String>> uses = List.of(
                name -> LISTED.filter("customer." + name + " == 'x'"),
                name -> LISTED.filter("o -> o.customer()." + name + "() == 'x'"),
                name -> LISTED.ordering("customer." + name),
                name -> LISTED.selector("customer." + name),
                name -> LISTED.condition("customer." + name, "eq", "x"),
                name -> LISTED.projection(List.of("customer." + name)),
                name -> LISTED.properties(List.of("customer." + name)));
        for (Consumer<String> use : uses) {
            String unlisted = catchThrowableOfType(TextException.class, () -> use.accept("secret"))
                    .getMessage();
            String missing = catchThrowableOfType(TextException.class, () -> use.accept("secrex"))
                    .getMessage();
            assertThat(missing).doesNotContain("secret").isEqualTo(unlisted.replace("secret", "secrex"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "customer",
                "lines",
                "o -> o",
                "quantity > 0 ? customer : null",
                "customer == customer",
                "lines.contains(null)"
            })
    void aStepOfAListedPathCannotBeTakenWhole(String text) {
        assertThatThrownBy(() -> LISTED.selector(text)).hasMessageContaining("cannot be used as a whole");
    }

    @Test
    void namesThatDifferOnlyInCaseMustBeSpelledExactly() {
        Query<Row> rows = InMemory.fromMaps(List.of(new TreeMap<>(Map.of("url", 1, "URL", 2))));
        Fields<Row> fields = Fields.all(rows);
        assertThat(rows.count(fields.filter("url == 1 and URL == 2"))).isEqualTo(1);
        assertThatThrownBy(() -> fields.filter("Url == 1")).hasMessageContaining("ambiguous: it could be URL or url");
    }

    @Test
    void aMessageStaysShortAndHoldsNoControlCharacter() {
        String text = " ".repeat(5000) + "quantity == '\u001B[2J" + "x".repeat(50_000) + "'";
        assertThat(catchThrowableOfType(TextException.class, () -> ALL.filter(text))
                        .getMessage())
                .hasSizeLessThan(500)
                .doesNotContain("\u001B");
    }

    @Test
    void listingAMissingPropertyFailsAtOnce() {
        assertThatThrownBy(() -> Fields.of(Order.class, "customer.contry"))
                .isExactlyInstanceOf(ExprException.class)
                .hasMessageContaining("Customer has no property 'contry'. Did you mean 'country'?");
    }
}
