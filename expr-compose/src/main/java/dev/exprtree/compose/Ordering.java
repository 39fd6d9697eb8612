package dev.exprtree.compose;

import dev.exprtree.Expr;
import dev.exprtree.function.Fn;
import dev.exprtree.plan.Comparators;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.SortKeys.Direction;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.types.Arguments;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of sort keys. Each is ascending with nulls last, unless told otherwise; {@link #nullsFirst} and the
 * like change the last key.
 *
 * @param <T> what is sorted
 */
@SuppressWarnings("exports") // The hidden members serve the library's own modules.
public final class Ordering<T> implements Closed {
    private static final Closure NO_KEYS =
            new Closure(new Shape(new SortKeys(List.of(), List.of()), 0, Scope.LIBRARY), new Object[0]);

    private final Closure closure;

    private Ordering(Closure closure) {
        this.closure = closure;
    }

    /** Returns the ordering with no keys, which changes nothing. */
    public static <T> Ordering<T> none() {
        return new Ordering<>(NO_KEYS);
    }

    /** Sorts by a key. */
    public static <T, K extends Comparable<? super K>> Ordering<T> by(Fn<? super T, K> key) {
        return Ordering.<T>none().thenBy(key);
    }

    /** As the overload that takes a lambda. */
    public static <T> Ordering<T> by(Expr<? extends Function<? super T, ?>> key) {
        return Ordering.<T>none().thenBy(key);
    }

    /** Breaks ties by a key. */
    public <K extends Comparable<? super K>> Ordering<T> thenBy(Fn<? super T, K> key) {
        return thenBy(Expr.function(key));
    }

    /** As the overload that takes a lambda. */
    public Ordering<T> thenBy(Expr<? extends Function<? super T, ?>> key) {
        return new Ordering<>(Closure.derive(
                OrderingEdit.ADD_ASCENDING,
                closure,
                Arguments.required(key, "key").closure()));
    }

    /** Sorts by a key, from the greatest down. */
    public static <T, K extends Comparable<? super K>> Ordering<T> byDescending(Fn<? super T, K> key) {
        return Ordering.<T>none().thenByDescending(key);
    }

    /** As the overload that takes a lambda. */
    public static <T> Ordering<T> byDescending(Expr<? extends Function<? super T, ?>> key) {
        return Ordering.<T>none().thenByDescending(key);
    }

    /** Breaks ties by a key, from the greatest down. */
    public <K extends Comparable<? super K>> Ordering<T> thenByDescending(Fn<? super T, K> key) {
        return thenByDescending(Expr.function(key));
    }

    /** As the overload that takes a lambda. */
    public Ordering<T> thenByDescending(Expr<? extends Function<? super T, ?>> key) {
        return new Ordering<>(Closure.derive(
                OrderingEdit.ADD_DESCENDING,
                closure,
                Arguments.required(key, "key").closure()));
    }

    /** Breaks ties by the keys of another ordering. */
    public Ordering<T> thenBy(Ordering<? super T> other) {
        return new Ordering<>(Closure.derive(OrderingEdit.APPEND, closure, Arguments.required(other, "other").closure));
    }

    /** Puts the last key's nulls first, in either direction. */
    public Ordering<T> nullsFirst() {
        return new Ordering<>(Closure.derive(OrderingEdit.NULLS_FIRST, closure));
    }

    /** Puts the last key's nulls last, in either direction. */
    public Ordering<T> nullsLast() {
        return new Ordering<>(Closure.derive(OrderingEdit.NULLS_LAST, closure));
    }

    /** Puts null and empty text of the last key last, in either direction. */
    public Ordering<T> nullsOrEmptyLast() {
        return new Ordering<>(Closure.derive(OrderingEdit.NULLS_OR_EMPTY_LAST, closure));
    }

    /** Compares the last key, which is text, in lower case. */
    public Ordering<T> ignoreCase() {
        return new Ordering<>(Closure.derive(OrderingEdit.IGNORE_CASE, closure));
    }

    /** Turns the direction of every key; nulls stay where they were put. */
    public Ordering<T> reversed() {
        return new Ordering<>(Closure.derive(OrderingEdit.REVERSED, closure));
    }

    /** Returns a generated comparator with a query's rules: a key that dereferences null is null. */
    public Comparator<T> comparator() {
        return Comparators.of(closure);
    }

    /**
     * For the library's own modules.
     *
     * @hidden
     */
    public static <T> Ordering<T> ofClosure(Closure closure) {
        return new Ordering<>(closure);
    }

    /**
     * For the library's own modules: the template is the sort keys.
     *
     * @hidden
     */
    @Override
    public Closure closure() {
        return closure;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ordering<?> that && closure.tree().equals(that.closure.tree());
    }

    @Override
    public int hashCode() {
        return closure.tree().hashCode();
    }

    /** Lists the keys and their directions. */
    @Override
    public String toString() {
        SortKeys keys = (SortKeys) closure.tree();
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (int i = 0; i < keys.directions().size(); i++) {
            Direction direction = keys.directions().get(i);
            text.add(keys.key(i)
                    + (direction.descending() ? " desc" : "")
                    + (direction.nullsFirst() ? " nulls first" : ""));
        }
        return text.toString();
    }
}
