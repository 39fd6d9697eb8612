package dev.exprtree.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class ValidatorTest {
    private static final Expr<Predicate<String>> FILLED = Expr.predicate(text -> text != null && !text.isBlank());

    private String name;
    private int from = 5;
    private int to = 3;

    @Test
    void composedValidatorsFollowTheValuesAsTheyChange() {
        Validator form = Validator.of(Expr.supplier(() -> name), FILLED, "The name is missing")
                .and(Validator.of(
                        Expr.supplier(() -> to - from),
                        Expr.predicate((Integer days) -> days > 0),
                        "It ends before it starts"));
        assertThat(form.problems()).containsExactly("The name is missing", "It ends before it starts");
        name = "Tour";
        assertThat(form.problems()).containsExactly("It ends before it starts");
        from = 1;
        to = 2;
        assertThat(form.problems()).isEmpty();
    }
}
