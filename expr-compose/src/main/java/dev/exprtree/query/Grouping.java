package dev.exprtree.query;

import dev.exprtree.Expr;
import dev.exprtree.backend.Backend;
import dev.exprtree.capture.Lambdas;
import dev.exprtree.function.Fn2;
import dev.exprtree.function.Pred2;
import dev.exprtree.relation.Operator;
import dev.exprtree.shape.Closure;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;

/**
 * Rows grouped by a key. The groups come in no promised order.
 *
 * @param <K> the key
 * @param <T> the row
 */
public final class Grouping<K, T> extends Stage {
    Grouping(Backend<?> backend, Closure closure) {
        super(backend, closure);
    }

    /** Keeps the groups that match. */
    public Grouping<K, T> having(Pred2<? super K, ? super Group<T>> condition) {
        return new Grouping<>(backend, then(Operator.HAVING, Lambdas.capture(condition, "condition")));
    }

    /** As the overload that takes a lambda. */
    public Grouping<K, T> having(Expr<? extends BiPredicate<? super K, ? super Group<T>>> condition) {
        return new Grouping<>(backend, then(Operator.HAVING, Inputs.of(condition, "condition")));
    }

    /** Makes one row of each group, from its key and its aggregates. */
    public <R> Query<R> select(Fn2<? super K, ? super Group<T>, R> result) {
        return query(Operator.SELECT, Lambdas.capture(result, "result"));
    }

    /** As the overload that takes a lambda. */
    public <R> Query<R> select(Expr<? extends BiFunction<? super K, ? super Group<T>, R>> result) {
        return query(Operator.SELECT, Inputs.of(result, "result"));
    }
}
