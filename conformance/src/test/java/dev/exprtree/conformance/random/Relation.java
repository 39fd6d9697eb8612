package dev.exprtree.conformance.random;

import dev.exprtree.Expr;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/** The operators that random queries use, so that one generator can drive both a Query and plain streams. */
interface Relation {
    record SortKey(Expr<Function<Object, Object>> key, boolean descending, boolean nullsFirst) {}

    Relation where(Expr<Predicate<Object>> condition);

    Relation select(Expr<Function<Object, Object>> result);

    Relation orderBy(List<SortKey> keys);

    Relation slice(int skip, int limit);

    Relation distinct();

    Relation distinctBy(Expr<Function<Object, Object>> key);

    Relation join(
            Relation other,
            boolean isOuter,
            Expr<BiPredicate<Object, Object>> condition,
            Expr<BiFunction<Object, Object, Object>> result);

    Relation groupBy(
            Expr<Function<Object, Object>> key,
            Expr<BiPredicate<Object, Object>> having,
            Expr<BiFunction<Object, Object, Object>> result);

    Relation combine(Combination combination, Relation other);

    /** The object whose aggregates a lambda calls to use these rows as a subquery. */
    Object subquery();

    /** The class of the second parameter of {@link #groupBy}'s lambdas. */
    Class<?> groupClass();

    List<Object> toList();

    enum Combination {
        CONCAT,
        UNION,
        INTERSECT,
        EXCEPT
    }
}
