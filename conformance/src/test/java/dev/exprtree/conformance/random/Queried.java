package dev.exprtree.conformance.random;

import dev.exprtree.Expr;
import dev.exprtree.compose.Ordering;
import dev.exprtree.query.Group;
import dev.exprtree.query.Query;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/** A relation that the library answers. */
record Queried(Query<Object> query) implements Relation {
    @SuppressWarnings("unchecked") // The generator keeps track of the row types.
    static Relation of(Query<?> query) {
        return new Queried((Query<Object>) query);
    }

    @Override
    public Relation where(Expr<Predicate<Object>> condition) {
        return of(query.where(condition));
    }

    @Override
    public Relation select(Expr<Function<Object, Object>> result) {
        return of(query.select(result));
    }

    @Override
    public Relation orderBy(List<SortKey> keys) {
        Ordering<Object> ordering = Ordering.none();
        for (SortKey key : keys) {
            ordering = key.descending() ? ordering.thenByDescending(key.key()) : ordering.thenBy(key.key());
            ordering = key.nullsFirst() ? ordering.nullsFirst() : ordering;
        }
        return of(query.orderBy(ordering));
    }

    @Override
    public Relation slice(int skip, int limit) {
        return of((skip == 0 ? query : query.skip(skip)).limit(limit));
    }

    @Override
    public Relation distinct() {
        return of(query.distinct());
    }

    @Override
    public Relation distinctBy(Expr<Function<Object, Object>> key) {
        return of(query.distinctBy(key));
    }

    @Override
    public Relation join(
            Relation other,
            boolean isOuter,
            Expr<BiPredicate<Object, Object>> condition,
            Expr<BiFunction<Object, Object, Object>> result) {
        Query<Object> right = ((Queried) other).query;
        return of(isOuter ? query.leftJoin(right, condition, result) : query.join(right, condition, result));
    }

    @Override
    public Relation groupBy(
            Expr<Function<Object, Object>> key,
            Expr<BiPredicate<Object, Object>> having,
            Expr<BiFunction<Object, Object, Object>> result) {
        return of(query.groupBy(key).having(having).select(result));
    }

    @Override
    public Relation combine(Combination combination, Relation other) {
        Query<Object> right = ((Queried) other).query;
        return of(
                switch (combination) {
                    case CONCAT -> query.concat(right);
                    case UNION -> query.union(right);
                    case INTERSECT -> query.intersect(right);
                    case EXCEPT -> query.except(right);
                });
    }

    @Override
    public Object subquery() {
        return query;
    }

    @Override
    public Class<?> groupClass() {
        return Group.class;
    }

    @Override
    public List<Object> toList() {
        return query.toList();
    }
}
