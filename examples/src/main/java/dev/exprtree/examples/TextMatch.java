package dev.exprtree.examples;

import dev.exprtree.Expr;
import dev.exprtree.compose.Compose;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred2;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** A condition on text that is written once and applied to any property, in memory and in SQL. */
@SuppressWarnings("ImmutableEnumChecker") // An Expr is immutable.
public enum TextMatch {
    /** The whole text. */
    EQUALS(String::equals),
    /** Its start. */
    STARTS_WITH(String::startsWith),
    /** Its end. */
    ENDS_WITH(String::endsWith),
    /** Any part of it. */
    CONTAINS(String::contains);

    private final Expr<BiPredicate<String, String>> test;

    TextMatch(Pred2<String, String> test) {
        this.test = Expr.biPredicate(test);
    }

    /** Returns the condition that a property matches the wanted text in this way. */
    public <T> Expr<Predicate<T>> on(Fn<T, String> property, String wanted) {
        return Compose.on(property, Compose.bindSecondOfPredicate(test, wanted));
    }
}
