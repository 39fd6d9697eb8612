package dev.exprtree.query;

import dev.exprtree.Expr;
import dev.exprtree.capture.Lambdas;
import dev.exprtree.function.Fn;
import dev.exprtree.relation.Operator;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import java.util.function.Function;

/**
 * How {@link Query#collapse} merges one property of the rows in a group.
 *
 * @param <T> the row
 */
@SuppressWarnings({"exports", "UnusedTypeParameter"}) // T only ties it to the rows of its query.
public final class Aggregate<T> implements Closed {
    private final Closure closure;

    private Aggregate(Operator operator, Closure property) {
        closure = Closure.derive(operator, property);
    }

    /** Adds the values. */
    public static <T, N extends Number> Aggregate<T> sum(Fn<T, N> property) {
        return new Aggregate<>(Operator.SUM, Lambdas.capture(property, "property"));
    }

    /** As the overload that takes a lambda. */
    public static <T> Aggregate<T> sum(Expr<? extends Function<T, ?>> property) {
        return new Aggregate<>(Operator.SUM, Inputs.of(property, "property"));
    }

    /** Takes the mean of the values of a double property. */
    public static <T> Aggregate<T> average(Fn<T, Double> property) {
        return new Aggregate<>(Operator.AVERAGE, Lambdas.capture(property, "property"));
    }

    /** As the overload that takes a lambda. */
    public static <T> Aggregate<T> average(Expr<? extends Function<T, ?>> property) {
        return new Aggregate<>(Operator.AVERAGE, Inputs.of(property, "property"));
    }

    /** Takes the least value. */
    public static <T, C extends Comparable<? super C>> Aggregate<T> min(Fn<T, C> property) {
        return new Aggregate<>(Operator.MIN, Lambdas.capture(property, "property"));
    }

    /** As the overload that takes a lambda. */
    public static <T> Aggregate<T> min(Expr<? extends Function<T, ?>> property) {
        return new Aggregate<>(Operator.MIN, Inputs.of(property, "property"));
    }

    /** Takes the greatest value. */
    public static <T, C extends Comparable<? super C>> Aggregate<T> max(Fn<T, C> property) {
        return new Aggregate<>(Operator.MAX, Lambdas.capture(property, "property"));
    }

    /** As the overload that takes a lambda. */
    public static <T> Aggregate<T> max(Expr<? extends Function<T, ?>> property) {
        return new Aggregate<>(Operator.MAX, Inputs.of(property, "property"));
    }

    /**
     * For the library's own modules.
     *
     * @hidden
     */
    @Override
    public Closure closure() {
        return closure;
    }
}
