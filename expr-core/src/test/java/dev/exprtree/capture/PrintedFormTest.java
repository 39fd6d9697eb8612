package dev.exprtree.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import java.util.List;
import org.junit.jupiter.api.Test;

class PrintedFormTest {
    enum Status {
        OPEN,
        PAID,
        VOID
    }

    record Person(String name, int age, boolean uk, Integer rank, double score, Status status, List<Person> friends) {}

    private static String printed(Pred<Person> lambda) {
        return Expr.predicate(lambda).toString();
    }

    private static <R> String printedFunction(Fn<Person, R> lambda) {
        return Expr.function(lambda).toString();
    }

    @Test
    void conditionsKeepTheirStructure() {
        assertThat(printed(p -> (p.uk() && p.name().equals("Dave")) || p.name().equals("Bob")))
                .isEqualTo("p -> (p.uk() && p.name().equals(\"Dave\")) || p.name().equals(\"Bob\")");
        assertThat(printed(p -> (p.uk() || p.age() > 5) && (p.rank() == null || p.rank() <= 3)))
                .isEqualTo("p -> (p.uk() || p.age() > 5) && (p.rank() == null || p.rank() <= 3)");
        assertThat(printed(p -> p.age() == 1 || (p.uk() ? p.age() > 2 : p.age() < 0)))
                .isEqualTo("p -> p.age() == 1 || (p.uk() ? p.age() > 2 : p.age() < 0)");
    }

    @Test
    void booleansComeOutClean() {
        assertThat(printed(p -> p.uk() == true)).isEqualTo("p -> p.uk()");
        assertThat(printed(p -> !p.uk())).isEqualTo("p -> !p.uk()");
        assertThat(printedFunction(p -> p.age() > 5)).isEqualTo("p -> p.age() > 5");
        assertThat(printedFunction(p -> p.uk() ? 0 : 1)).isEqualTo("p -> p.uk() ? 0 : 1");
    }

    @Test
    void aNegatedComparisonOfDoublesIsNotFlipped() {
        assertThat(printed(p -> !(p.score() > 5.0))).isEqualTo("p -> !(p.score() > 5.0)");
        assertThat(printed(p -> p.score() <= 5.0)).isEqualTo("p -> p.score() <= 5.0");
    }

    @Test
    void methodReferencesAndNestedLambdasReadAsLambdas() {
        assertThat(printedFunction(Person::name)).isEqualTo("p -> p.name()");
        assertThat(printed(p -> p.friends().stream().anyMatch(f -> f.age() > p.age())))
                .isEqualTo("p -> p.friends().stream().anyMatch(f -> f.age() > p.age())");
    }

    @Test
    void capturedValuesAndConcatenationsArePrinted() {
        int years = Integer.parseInt("7");
        assertThat(printedFunction(p -> p.name() + ": " + (p.age() + years)))
                .isEqualTo("p -> p.name() + \": \" + (p.age() + 7)");
    }

    @Test
    void switchesTestTheirSelector() {
        assertThat(printedFunction(p -> switch (p.status()) {
                    case OPEN, VOID -> 2;
                    case PAID -> 3;
                }))
                .isEqualTo(
                        "p -> { var s = p.status(); var ignored = Objects.requireNonNull(s); return s == Status.OPEN || s == Status.VOID ? 2 : 3; }");
        assertThat(printedFunction(p -> switch (p.name()) {
                    case "b", "c" -> 2;
                    case "a" -> 3;
                    default -> 4;
                }))
                .isEqualTo(
                        "p -> { var s = p.name(); var ignored = Objects.requireNonNull(s); return s.equals(\"b\") || s.equals(\"c\") ? 2 : s.equals(\"a\") ? 3 : 4; }");
    }

    @Test
    void capturedFunctionsAreInlined() {
        Pred<Person> adult = p -> p.age() >= 18;
        Fn<Person, String> name = Person::name;
        assertThat(printed(adult.and(Person::uk).negate())).isEqualTo("p -> !(p.age() >= 18 && p.uk())");
        assertThat(printedFunction(name.andThen(String::trim))).isEqualTo("p -> p.name().trim()");
    }
}
