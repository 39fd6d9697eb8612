package dev.exprtree.query;

import dev.exprtree.Expr;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.relation.Operators;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The aggregates that a query and a group share.
 *
 * @param <T> the row
 */
@SuppressWarnings("exports")
public sealed interface Aggregates<T> extends Operators permits Query, Group {
    /** Counts the rows. */
    long count();

    /** Returns whether there is a row. */
    boolean any();

    /** Counts the rows that match. */
    long count(Pred<? super T> condition);

    /** As the overload that takes a lambda. */
    long count(Expr<? extends Predicate<? super T>> condition);

    /** Counts the different values that are not null. */
    long countDistinct(Fn<? super T, ?> value);

    /** As the overload that takes a lambda. */
    long countDistinct(Expr<? extends Function<? super T, ?>> value);

    /** Returns whether some row matches. */
    boolean any(Pred<? super T> condition);

    /** As the overload that takes a lambda. */
    boolean any(Expr<? extends Predicate<? super T>> condition);

    /** Returns whether every row matches; a null condition does not match. */
    boolean all(Pred<? super T> condition);

    /** As the overload that takes a lambda. */
    boolean all(Expr<? extends Predicate<? super T>> condition);

    /** Adds the values that are not null: zero if there are none, an error if the sum overflows its type. */
    <N extends Number> N sum(Fn<? super T, N> value);

    /** As the overload that takes a lambda. */
    <N extends Number> N sum(Expr<? extends Function<? super T, N>> value);

    /** Returns the mean of the values that are not null, or null if there are none. */
    @Nullable
    Double average(Fn<? super T, ? extends Number> value);

    /** As the overload that takes a lambda. */
    @Nullable
    Double average(Expr<? extends Function<? super T, ? extends Number>> value);

    /** Returns the least value that is not null, or null if there is none. */
    <C extends Comparable<? super C>> @Nullable C min(Fn<? super T, C> value);

    /** As the overload that takes a lambda. */
    <C extends Comparable<? super C>> @Nullable C min(Expr<? extends Function<? super T, C>> value);

    /** Returns the greatest value that is not null, or null if there is none. */
    <C extends Comparable<? super C>> @Nullable C max(Fn<? super T, C> value);

    /** As the overload that takes a lambda. */
    <C extends Comparable<? super C>> @Nullable C max(Expr<? extends Function<? super T, C>> value);
}
