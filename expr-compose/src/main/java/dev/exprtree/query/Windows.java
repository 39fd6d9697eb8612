package dev.exprtree.query;

import dev.exprtree.Expr;
import dev.exprtree.backend.Backend;
import dev.exprtree.capture.Lambdas;
import dev.exprtree.compose.Ordering;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Fn2;
import dev.exprtree.relation.Operator;
import dev.exprtree.shape.Closure;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Operators that look at a row's neighbours in the current order: in a whole {@link Query}, or within each of its
 * {@link Partitions}. A database runs them as window functions.
 *
 * @param <T> the row
 */
@SuppressWarnings("exports")
public abstract sealed class Windows<T> extends Stage permits Query, Partitions {
    Windows(Backend<?> backend, Closure closure) {
        super(backend, closure);
    }

    /** Combines each row with its position, counted from 0. */
    public <R> Query<R> index(Fn2<? super T, ? super Long, R> result) {
        return query(Operator.INDEX, Lambdas.capture(result, "result"));
    }

    /** As the overload that takes a lambda. */
    public <R> Query<R> index(Expr<? extends BiFunction<? super T, ? super Long, R>> result) {
        return query(Operator.INDEX, Inputs.of(result, "result"));
    }

    /** Sorts by the key, and combines each row with its rank: 1, 2, 2, 4. */
    public <K extends Comparable<? super K>, R> Query<R> rankBy(
            Fn<? super T, K> key, Fn2<? super T, ? super Long, R> result) {
        return query(Operator.RANK_BY, Lambdas.capture(key, "key"), Lambdas.capture(result, "result"));
    }

    /** As the overload that takes lambdas. */
    public <R> Query<R> rankBy(
            Expr<? extends Function<? super T, ?>> key, Expr<? extends BiFunction<? super T, ? super Long, R>> result) {
        return query(Operator.RANK_BY, Inputs.of(key, "key"), Inputs.of(result, "result"));
    }

    /** As the overload that takes a key, by any ordering. */
    public <R> Query<R> rankBy(Ordering<? super T> ordering, Fn2<? super T, ? super Long, R> result) {
        return query(Operator.RANK_BY, Inputs.of(ordering, "ordering"), Lambdas.capture(result, "result"));
    }

    /** As the overload that takes a lambda. */
    public <R> Query<R> rankBy(
            Ordering<? super T> ordering, Expr<? extends BiFunction<? super T, ? super Long, R>> result) {
        return query(Operator.RANK_BY, Inputs.of(ordering, "ordering"), Inputs.of(result, "result"));
    }

    /** Sorts by the key, and combines each row with its rank without gaps: 1, 2, 2, 3. */
    public <K extends Comparable<? super K>, R> Query<R> denseRankBy(
            Fn<? super T, K> key, Fn2<? super T, ? super Long, R> result) {
        return query(Operator.DENSE_RANK_BY, Lambdas.capture(key, "key"), Lambdas.capture(result, "result"));
    }

    /** As the overload that takes lambdas. */
    public <R> Query<R> denseRankBy(
            Expr<? extends Function<? super T, ?>> key, Expr<? extends BiFunction<? super T, ? super Long, R>> result) {
        return query(Operator.DENSE_RANK_BY, Inputs.of(key, "key"), Inputs.of(result, "result"));
    }

    /** As the overload that takes a key, by any ordering. */
    public <R> Query<R> denseRankBy(Ordering<? super T> ordering, Fn2<? super T, ? super Long, R> result) {
        return query(Operator.DENSE_RANK_BY, Inputs.of(ordering, "ordering"), Lambdas.capture(result, "result"));
    }

    /** As the overload that takes a lambda. */
    public <R> Query<R> denseRankBy(
            Ordering<? super T> ordering, Expr<? extends BiFunction<? super T, ? super Long, R>> result) {
        return query(Operator.DENSE_RANK_BY, Inputs.of(ordering, "ordering"), Inputs.of(result, "result"));
    }

    /** Combines each row with the value of the row that many places earlier, or with null if there is none. */
    public <V, R> Query<R> lag(int offset, Fn<? super T, V> value, Fn2<? super T, ? super @Nullable V, R> result) {
        return query(
                Operator.LAG,
                Inputs.count(offset, "offset"),
                Lambdas.capture(value, "value"),
                Lambdas.capture(result, "result"));
    }

    /** As the overload that takes lambdas. */
    public <V, R> Query<R> lag(
            int offset,
            Expr<? extends Function<? super T, V>> value,
            Expr<? extends BiFunction<? super T, ? super @Nullable V, R>> result) {
        return query(
                Operator.LAG, Inputs.count(offset, "offset"), Inputs.of(value, "value"), Inputs.of(result, "result"));
    }

    /** Combines each row with the value of the row that many places later, or with null if there is none. */
    public <V, R> Query<R> lead(int offset, Fn<? super T, V> value, Fn2<? super T, ? super @Nullable V, R> result) {
        return query(
                Operator.LEAD,
                Inputs.count(offset, "offset"),
                Lambdas.capture(value, "value"),
                Lambdas.capture(result, "result"));
    }

    /** As the overload that takes lambdas. */
    public <V, R> Query<R> lead(
            int offset,
            Expr<? extends Function<? super T, V>> value,
            Expr<? extends BiFunction<? super T, ? super @Nullable V, R>> result) {
        return query(
                Operator.LEAD, Inputs.count(offset, "offset"), Inputs.of(value, "value"), Inputs.of(result, "result"));
    }

    /** Combines each row with the sum of the values up to and including its own. */
    public <N extends Number, R> Query<R> runningSum(Fn<? super T, N> value, Fn2<? super T, ? super N, R> result) {
        return query(Operator.RUNNING_SUM, Lambdas.capture(value, "value"), Lambdas.capture(result, "result"));
    }

    /** As the overload that takes lambdas. */
    public <N extends Number, R> Query<R> runningSum(
            Expr<? extends Function<? super T, N>> value, Expr<? extends BiFunction<? super T, ? super N, R>> result) {
        return query(Operator.RUNNING_SUM, Inputs.of(value, "value"), Inputs.of(result, "result"));
    }

    /** Keeps all the rows with the least key that is not null. */
    public <K extends Comparable<? super K>> Query<T> minItemsBy(Fn<? super T, K> key) {
        return query(Operator.MIN_ITEMS_BY, Lambdas.capture(key, "key"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> minItemsBy(Expr<? extends Function<? super T, ?>> key) {
        return query(Operator.MIN_ITEMS_BY, Inputs.of(key, "key"));
    }

    /** Keeps all the rows with the greatest key that is not null. */
    public <K extends Comparable<? super K>> Query<T> maxItemsBy(Fn<? super T, K> key) {
        return query(Operator.MAX_ITEMS_BY, Lambdas.capture(key, "key"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> maxItemsBy(Expr<? extends Function<? super T, ?>> key) {
        return query(Operator.MAX_ITEMS_BY, Inputs.of(key, "key"));
    }
}
