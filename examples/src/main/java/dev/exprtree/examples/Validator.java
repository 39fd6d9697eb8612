package dev.exprtree.examples;

import dev.exprtree.Expr;
import dev.exprtree.compose.Compose;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Checks a value against a rule. The value is read anew at each check, so one validator serves a form for its life. */
public final class Validator {
    private final List<Check> checks;

    private record Check(String message, Supplier<Boolean> passes) {}

    private Validator(List<Check> checks) {
        this.checks = checks;
    }

    /** Joins the expression of a value and that of a rule into one compiled check. */
    public static <V> Validator of(
            Expr<? extends Supplier<? extends V>> value, Expr<? extends Predicate<? super V>> rule, String message) {
        return new Validator(
                List.of(new Check(message, Compose.onSupplier(value, rule).compile())));
    }

    /** Returns a validator that makes this one's checks and then the other's. */
    public Validator and(Validator other) {
        return new Validator(
                Stream.concat(checks.stream(), other.checks.stream()).toList());
    }

    /** Returns the message of each check that the values fail now. */
    public List<String> problems() {
        return checks.stream()
                .filter(check -> !check.passes.get())
                .map(Check::message)
                .toList();
    }
}
