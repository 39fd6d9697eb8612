package dev.exprtree.query;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.backend.Backend;
import dev.exprtree.capture.Lambdas;
import dev.exprtree.compose.Ordering;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Fn2;
import dev.exprtree.function.Pred;
import dev.exprtree.function.Pred2;
import dev.exprtree.paging.CursorSeal;
import dev.exprtree.relation.Operator;
import dev.exprtree.seq.Counted;
import dev.exprtree.seq.Seq;
import dev.exprtree.shape.Closure;
import dev.exprtree.types.Arguments;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, lazy query. Operators apply in the order written, and nothing runs until a result is asked for. A query
 * that a lambda captures is a subquery.
 *
 * <p>Inside a query's lambdas, dereferencing or unboxing null gives null, and a null condition does not match.
 * {@code ==} compares strings and boxes by value, and decimals are equal when they are numerically equal.
 *
 * @param <T> the row
 */
@SuppressWarnings("exports") // The hidden members serve the library's own modules.
public final class Query<T> extends Windows<T> implements Aggregates<T> {
    Query(Backend<?> backend, Closure closure) {
        super(backend, closure);
    }

    /**
     * For the library's own modules: the closure's template is a source.
     *
     * @hidden
     */
    public static <T> Query<T> over(Backend<?> backend, Closure source) {
        return new Query<>(backend, source);
    }

    /**
     * Returns this query with a limit on the time of each execution, which leaves out the pauses of a stream's reader. The
     * limit holds for the operators that follow too. A query that is joined to another, or is a subquery, runs under that
     * one's limit.
     */
    public Query<T> withTimeout(Duration timeout) {

        return new Query<>(backend.withTimeout(Arguments.positive(timeout, "timeout")), closure());
    }

    /** Keeps the rows that match. */
    public Query<T> where(Pred<? super T> condition) {
        return query(Operator.WHERE, Lambdas.capture(condition, "condition"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> where(Expr<? extends Predicate<? super T>> condition) {
        return query(Operator.WHERE, Inputs.of(condition, "condition"));
    }

    /**
     * Has a database load a to-many property that is on a cycle, such as {@code Customer::orders} or
     * {@code o -> o.customer().orders()}, in the rows of this class that the query returns. It changes no rows and no
     * order, and in memory it changes nothing.
     */
    public Query<T> include(Fn<? super T, ?> property) {
        return query(Operator.INCLUDE, Lambdas.capture(property, "property"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> include(Expr<? extends Function<? super T, ?>> property) {
        return query(Operator.INCLUDE, Inputs.of(property, "property"));
    }

    /**
     * Includes a collection, and says how its elements are loaded: the function is called at once, and may apply
     * {@code where}, {@code orderBy}, {@code thenBy} and {@code include} to them. The filter and the order hold wherever
     * the result has that collection. What the database computes still sees all the elements, as does memory.
     */
    public <E> Query<T> include(Fn<? super T, ? extends Collection<E>> collection, UnaryOperator<Query<E>> elements) {
        return query(
                Operator.INCLUDE, Lambdas.capture(collection, "collection"), IncludedElements.describedBy(elements));
    }

    /** As the overload that takes a lambda. */
    public <E> Query<T> include(
            Expr<? extends Function<? super T, ? extends Collection<E>>> collection, UnaryOperator<Query<E>> elements) {
        return query(Operator.INCLUDE, Inputs.of(collection, "collection"), IncludedElements.describedBy(elements));
    }

    /** Turns each row into a result. */
    public <R> Query<R> select(Fn<? super T, R> result) {
        return query(Operator.SELECT, Lambdas.capture(result, "result"));
    }

    /** As the overload that takes a lambda. */
    public <R> Query<R> select(Expr<? extends Function<? super T, R>> result) {
        return query(Operator.SELECT, Inputs.of(result, "result"));
    }

    /** Replaces each row by the elements of its collection. */
    public <E> Query<E> selectMany(Fn<? super T, ? extends Collection<E>> collection) {
        return query(Operator.SELECT_MANY, Lambdas.capture(collection, "collection"));
    }

    /** As the overload that takes a lambda. */
    public <E> Query<E> selectMany(Expr<? extends Function<? super T, ? extends Collection<E>>> collection) {
        return query(Operator.SELECT_MANY, Inputs.of(collection, "collection"));
    }

    /** Combines each row with each element of its collection. */
    public <E, R> Query<R> selectMany(
            Fn<? super T, ? extends Collection<E>> collection, Fn2<? super T, ? super E, R> result) {
        return query(
                Operator.SELECT_MANY, Lambdas.capture(collection, "collection"), Lambdas.capture(result, "result"));
    }

    /** As the overload that takes lambdas. */
    public <E, R> Query<R> selectMany(
            Expr<? extends Function<? super T, ? extends Collection<E>>> collection,
            Expr<? extends BiFunction<? super T, ? super E, R>> result) {
        return query(Operator.SELECT_MANY, Inputs.of(collection, "collection"), Inputs.of(result, "result"));
    }

    /** Sorts by a key, with nulls last, replacing any earlier order. */
    public <K extends Comparable<? super K>> Query<T> orderBy(Fn<? super T, K> key) {
        return query(Operator.ORDER_BY, Lambdas.capture(key, "key"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> orderBy(Expr<? extends Function<? super T, ?>> key) {
        return query(Operator.ORDER_BY, Inputs.of(key, "key"));
    }

    /** Sorts by an ordering, replacing any earlier order; an ordering with no keys changes nothing. */
    public Query<T> orderBy(Ordering<? super T> ordering) {
        return query(Operator.ORDER_BY, Inputs.of(ordering, "ordering"));
    }

    /** Sorts by a key from the greatest down, with nulls last, replacing any earlier order. */
    public <K extends Comparable<? super K>> Query<T> orderByDescending(Fn<? super T, K> key) {
        return query(Operator.ORDER_BY_DESCENDING, Lambdas.capture(key, "key"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> orderByDescending(Expr<? extends Function<? super T, ?>> key) {
        return query(Operator.ORDER_BY_DESCENDING, Inputs.of(key, "key"));
    }

    /** Breaks the ties of the preceding {@code orderBy} by a key. */
    public <K extends Comparable<? super K>> Query<T> thenBy(Fn<? super T, K> key) {
        return query(Operator.THEN_BY, Lambdas.capture(key, "key"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> thenBy(Expr<? extends Function<? super T, ?>> key) {
        return query(Operator.THEN_BY, Inputs.of(key, "key"));
    }

    /** Breaks the ties of the preceding {@code orderBy} by an ordering. */
    public Query<T> thenBy(Ordering<? super T> ordering) {
        return query(Operator.THEN_BY, Inputs.of(ordering, "ordering"));
    }

    /** Breaks the ties of the preceding {@code orderBy} by a key, from the greatest down. */
    public <K extends Comparable<? super K>> Query<T> thenByDescending(Fn<? super T, K> key) {
        return query(Operator.THEN_BY_DESCENDING, Lambdas.capture(key, "key"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> thenByDescending(Expr<? extends Function<? super T, ?>> key) {
        return query(Operator.THEN_BY_DESCENDING, Inputs.of(key, "key"));
    }

    /** Leaves out the first rows. */
    public Query<T> skip(long count) {
        return query(Operator.SKIP, Inputs.count(count, "count"));
    }

    /** Keeps at most the first {@code count} rows. */
    public Query<T> limit(long count) {
        return query(Operator.LIMIT, Inputs.count(count, "count"));
    }

    /** Keeps the first of equal rows. Rows are equal when their properties are. */
    public Query<T> distinct() {
        return query(Operator.DISTINCT);
    }

    /** Keeps the first row of each key, in the current order. */
    public Query<T> distinctBy(Fn<? super T, ?> key) {
        return query(Operator.DISTINCT_BY, Lambdas.capture(key, "key"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> distinctBy(Expr<? extends Function<? super T, ?>> key) {
        return query(Operator.DISTINCT_BY, Inputs.of(key, "key"));
    }

    /** Combines each pair of rows that matches. */
    public <U, R> Query<R> join(
            Query<U> other, Pred2<? super T, ? super U> condition, Fn2<? super T, ? super U, R> result) {
        return query(
                Operator.JOIN,
                Inputs.of(other, "other"),
                Lambdas.capture(condition, "condition"),
                Lambdas.capture(result, "result"));
    }

    /** As the overload that takes lambdas. */
    public <U, R> Query<R> join(
            Query<U> other,
            Expr<? extends BiPredicate<? super T, ? super U>> condition,
            Expr<? extends BiFunction<? super T, ? super U, R>> result) {
        return query(
                Operator.JOIN,
                Inputs.of(other, "other"),
                Inputs.of(condition, "condition"),
                Inputs.of(result, "result"));
    }

    /** As {@code join}, and also combines each unmatched row of this query with null. */
    public <U, R> Query<R> leftJoin(
            Query<U> other, Pred2<? super T, ? super U> condition, Fn2<? super T, ? super @Nullable U, R> result) {
        return query(
                Operator.LEFT_JOIN,
                Inputs.of(other, "other"),
                Lambdas.capture(condition, "condition"),
                Lambdas.capture(result, "result"));
    }

    /** As the overload that takes lambdas. */
    public <U, R> Query<R> leftJoin(
            Query<U> other,
            Expr<? extends BiPredicate<? super T, ? super U>> condition,
            Expr<? extends BiFunction<? super T, ? super @Nullable U, R>> result) {
        return query(
                Operator.LEFT_JOIN,
                Inputs.of(other, "other"),
                Inputs.of(condition, "condition"),
                Inputs.of(result, "result"));
    }

    /** As {@code join}, and also combines each unmatched row of either query with null. */
    public <U, R> Query<R> fullJoin(
            Query<U> other,
            Pred2<? super T, ? super U> condition,
            Fn2<? super @Nullable T, ? super @Nullable U, R> result) {
        return query(
                Operator.FULL_JOIN,
                Inputs.of(other, "other"),
                Lambdas.capture(condition, "condition"),
                Lambdas.capture(result, "result"));
    }

    /** As the overload that takes lambdas. */
    public <U, R> Query<R> fullJoin(
            Query<U> other,
            Expr<? extends BiPredicate<? super T, ? super U>> condition,
            Expr<? extends BiFunction<? super @Nullable T, ? super @Nullable U, R>> result) {
        return query(
                Operator.FULL_JOIN,
                Inputs.of(other, "other"),
                Inputs.of(condition, "condition"),
                Inputs.of(result, "result"));
    }

    /** Follows these rows with the other query's. */
    public Query<T> concat(Query<? extends T> other) {
        return query(Operator.CONCAT, Inputs.of(other, "other"));
    }

    /** Keeps the distinct rows of both queries. */
    public Query<T> union(Query<? extends T> other) {
        return query(Operator.UNION, Inputs.of(other, "other"));
    }

    /** Keeps the first row of each key, from these rows and then the other query's. */
    public Query<T> unionBy(Query<? extends T> other, Fn<? super T, ?> key) {
        return query(Operator.UNION_BY, Inputs.of(other, "other"), Lambdas.capture(key, "key"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> unionBy(Query<? extends T> other, Expr<? extends Function<? super T, ?>> key) {
        return query(Operator.UNION_BY, Inputs.of(other, "other"), Inputs.of(key, "key"));
    }

    /** Keeps the distinct rows that the other query also has. */
    public Query<T> intersect(Query<? extends T> other) {
        return query(Operator.INTERSECT, Inputs.of(other, "other"));
    }

    /** Keeps the first row of each key that the other query also has. */
    public Query<T> intersectBy(Query<? extends T> other, Fn<? super T, ?> key) {
        return query(Operator.INTERSECT_BY, Inputs.of(other, "other"), Lambdas.capture(key, "key"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> intersectBy(Query<? extends T> other, Expr<? extends Function<? super T, ?>> key) {
        return query(Operator.INTERSECT_BY, Inputs.of(other, "other"), Inputs.of(key, "key"));
    }

    /** Keeps the distinct rows that the other query lacks. */
    public Query<T> except(Query<? extends T> other) {
        return query(Operator.EXCEPT, Inputs.of(other, "other"));
    }

    /** Keeps the first row of each key that the other query lacks. */
    public Query<T> exceptBy(Query<? extends T> other, Fn<? super T, ?> key) {
        return query(Operator.EXCEPT_BY, Inputs.of(other, "other"), Lambdas.capture(key, "key"));
    }

    /** As the overload that takes a lambda. */
    public Query<T> exceptBy(Query<? extends T> other, Expr<? extends Function<? super T, ?>> key) {
        return query(Operator.EXCEPT_BY, Inputs.of(other, "other"), Inputs.of(key, "key"));
    }

    /** Groups the rows by a key, which may be a record of several values. */
    public <K> Grouping<K, T> groupBy(Fn<? super T, K> key) {
        return new Grouping<>(backend, then(Operator.GROUP_BY, Lambdas.capture(key, "key")));
    }

    /** As the overload that takes a lambda. */
    public <K> Grouping<K, T> groupBy(Expr<? extends Function<? super T, K>> key) {
        return new Grouping<>(backend, then(Operator.GROUP_BY, Inputs.of(key, "key")));
    }

    /** Groups by every property but these. The key has the row's type; reading one of these from it is an error. */
    @SafeVarargs
    public final Grouping<T, T> groupByExcept(Fn<? super T, ?>... properties) {
        List<Expr<?>> trees = new ArrayList<>();
        for (Fn<? super T, ?> property : properties) {
            trees.add(Expr.function(property));
        }
        return new Grouping<>(backend, then(Operator.GROUP_BY_EXCEPT, Inputs.all(trees, "properties")));
    }

    /** As the overload that takes lambdas. */
    @SafeVarargs
    public final Grouping<T, T> groupByExcept(
            Expr<? extends Function<? super T, ?>> first, Expr<? extends Function<? super T, ?>>... more) {
        List<Expr<? extends Function<? super T, ?>>> trees = new ArrayList<>();
        trees.add(first);
        for (Expr<? extends Function<? super T, ?>> property : more) {
            trees.add(property);
        }
        return groupByExcept(trees);
    }

    /** As the overload that takes lambdas, for properties chosen at run time. */
    public Grouping<T, T> groupByExcept(Collection<? extends Expr<? extends Function<? super T, ?>>> properties) {
        return new Grouping<>(backend, then(Operator.GROUP_BY_EXCEPT, Inputs.all(properties, "properties")));
    }

    /** Merges the rows that are equal in every property but the aggregated ones. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public final Query<T> collapse(Aggregate<? super T>... aggregates) {
        return collapse(Arrays.asList(aggregates));
    }

    /** As the other overload, for aggregates chosen at run time. */
    public Query<T> collapse(Collection<? extends Aggregate<? super T>> aggregates) {
        return query(Operator.COLLAPSE, Inputs.all(aggregates, "aggregates"));
    }

    /** Counts the rows of each key, in no promised order. */
    public <K> Query<Counted<K>> countBy(Fn<? super T, K> key) {
        return query(Operator.COUNT_BY, Lambdas.capture(key, "key"));
    }

    /** As the overload that takes a lambda. */
    public <K> Query<Counted<K>> countBy(Expr<? extends Function<? super T, K>> key) {
        return query(Operator.COUNT_BY, Inputs.of(key, "key"));
    }

    /** Splits the rows by a key, for an operator that works within each partition. */
    public Partitions<T> partitionBy(Fn<? super T, ?> key) {
        return new Partitions<>(backend, then(Operator.PARTITION_BY, Lambdas.capture(key, "key")));
    }

    /** As the overload that takes a lambda. */
    public Partitions<T> partitionBy(Expr<? extends Function<? super T, ?>> key) {
        return new Partitions<>(backend, then(Operator.PARTITION_BY, Inputs.of(key, "key")));
    }

    @Override
    public long count() {
        return QueryExecution.value(backend, then(Operator.COUNT));
    }

    @Override
    public boolean any() {
        return QueryExecution.value(backend, then(Operator.ANY));
    }

    @Override
    public long count(Pred<? super T> condition) {
        return QueryExecution.value(backend, then(Operator.COUNT, Lambdas.capture(condition, "condition")));
    }

    @Override
    public long count(Expr<? extends Predicate<? super T>> condition) {
        return QueryExecution.value(backend, then(Operator.COUNT, Inputs.of(condition, "condition")));
    }

    @Override
    public long countDistinct(Fn<? super T, ?> value) {
        return QueryExecution.value(backend, then(Operator.COUNT_DISTINCT, Lambdas.capture(value, "value")));
    }

    @Override
    public long countDistinct(Expr<? extends Function<? super T, ?>> value) {
        return QueryExecution.value(backend, then(Operator.COUNT_DISTINCT, Inputs.of(value, "value")));
    }

    @Override
    public boolean any(Pred<? super T> condition) {
        return QueryExecution.value(backend, then(Operator.ANY, Lambdas.capture(condition, "condition")));
    }

    @Override
    public boolean any(Expr<? extends Predicate<? super T>> condition) {
        return QueryExecution.value(backend, then(Operator.ANY, Inputs.of(condition, "condition")));
    }

    @Override
    public boolean all(Pred<? super T> condition) {
        return !QueryExecution.<Boolean>value(
                backend, then(Operator.COUNTEREXAMPLE, Lambdas.capture(condition, "condition")));
    }

    @Override
    public boolean all(Expr<? extends Predicate<? super T>> condition) {
        return !QueryExecution.<Boolean>value(
                backend, then(Operator.COUNTEREXAMPLE, Inputs.of(condition, "condition")));
    }

    @Override
    public <N extends Number> N sum(Fn<? super T, N> value) {
        return QueryExecution.value(backend, then(Operator.SUM, Lambdas.capture(value, "value")));
    }

    @Override
    public <N extends Number> N sum(Expr<? extends Function<? super T, N>> value) {
        return QueryExecution.value(backend, then(Operator.SUM, Inputs.of(value, "value")));
    }

    @Override
    public @Nullable Double average(Fn<? super T, ? extends Number> value) {
        return QueryExecution.nullable(backend, then(Operator.AVERAGE, Lambdas.capture(value, "value")));
    }

    @Override
    public @Nullable Double average(Expr<? extends Function<? super T, ? extends Number>> value) {
        return QueryExecution.nullable(backend, then(Operator.AVERAGE, Inputs.of(value, "value")));
    }

    @Override
    public <C extends Comparable<? super C>> @Nullable C min(Fn<? super T, C> value) {
        return QueryExecution.nullable(backend, then(Operator.MIN, Lambdas.capture(value, "value")));
    }

    @Override
    public <C extends Comparable<? super C>> @Nullable C min(Expr<? extends Function<? super T, C>> value) {
        return QueryExecution.nullable(backend, then(Operator.MIN, Inputs.of(value, "value")));
    }

    @Override
    public <C extends Comparable<? super C>> @Nullable C max(Fn<? super T, C> value) {
        return QueryExecution.nullable(backend, then(Operator.MAX, Lambdas.capture(value, "value")));
    }

    @Override
    public <C extends Comparable<? super C>> @Nullable C max(Expr<? extends Function<? super T, C>> value) {
        return QueryExecution.nullable(backend, then(Operator.MAX, Inputs.of(value, "value")));
    }

    /** Returns whether some row equals the value. */
    public boolean contains(@Nullable T value) {
        return QueryExecution.value(backend, then(Operator.CONTAINS, Inputs.value(value)));
    }

    /** Returns the first row; empty if there is none, or it is null. */
    public Optional<T> first() {
        return QueryExecution.first(backend, then(Operator.FIRST));
    }

    /** Returns the only row; empty if there is none, or it is null. More than one row is an error. */
    public Optional<T> single() {
        List<T> rows = limit(2).toList();
        if (rows.size() > 1) {
            throw new ExprException("single() found more than one row. Narrow the query, or use first().");
        }
        return rows.isEmpty() ? Optional.empty() : Optional.ofNullable(rows.get(0));
    }

    /** Returns the first row with the least key that is not null. */
    public <K extends Comparable<? super K>> Optional<T> minBy(Fn<? super T, K> key) {
        return QueryExecution.first(backend, then(Operator.MIN_BY, Lambdas.capture(key, "key")));
    }

    /** As the overload that takes a lambda. */
    public Optional<T> minBy(Expr<? extends Function<? super T, ?>> key) {
        return QueryExecution.first(backend, then(Operator.MIN_BY, Inputs.of(key, "key")));
    }

    /** Returns the first row with the greatest key that is not null. */
    public <K extends Comparable<? super K>> Optional<T> maxBy(Fn<? super T, K> key) {
        return QueryExecution.first(backend, then(Operator.MAX_BY, Lambdas.capture(key, "key")));
    }

    /** As the overload that takes a lambda. */
    public Optional<T> maxBy(Expr<? extends Function<? super T, ?>> key) {
        return QueryExecution.first(backend, then(Operator.MAX_BY, Inputs.of(key, "key")));
    }

    /** Runs the query and returns its rows in a new list. */
    public List<T> toList() {
        return QueryExecution.list(backend, closure());
    }

    /** Runs the query and reads its rows lazily. Close the stream, unless it is read to its end. */
    public Stream<T> stream() {
        return QueryExecution.stream(backend, closure());
    }

    /** Returns a sequence that runs the query on each pass; its own operators run in memory. */
    public Seq<T> seq() {
        return Seq.using(this::stream);
    }

    /** Returns a page, numbered from 0, with the total, which may take a second statement. */
    public Page<T> page(int number, int size) {
        long skipped = Arguments.atLeast(0, number, "number") * Arguments.atLeast(1, size, "size");
        List<T> rows = skip(skipped).limit(size).toList();
        boolean isLast = rows.size() < size && (number == 0 || !rows.isEmpty());
        return new Page<>(rows, number, size, isLast ? skipped + rows.size() : count());
    }

    /** Returns the rows after a cursor, found by their sort keys; null or empty text starts at the first row. */
    public CursorPage<T> pageAfter(@Nullable String cursor, int size) {
        return KeysetPaging.page(this, CursorSeal.NONE, cursor, size, false);
    }

    /**
     * Returns the rows before a cursor, in the query's order; null or empty text ends at the last row. The page's
     * {@code next} stands before its first row, and so goes on backwards.
     */
    public CursorPage<T> pageBefore(@Nullable String cursor, int size) {
        return KeysetPaging.page(this, CursorSeal.NONE, cursor, size, true);
    }

    /** Describes the operators and their lambdas; runs nothing. */
    @Override
    public String toString() {
        return closure().shape().template().toString();
    }
}
