package dev.exprtree.function;

import java.io.Serializable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Function} that can be captured.
 *
 * @param <A> the argument
 * @param <R> the result
 */
@FunctionalInterface
public interface Fn<A extends @Nullable Object, R extends @Nullable Object> extends Function<A, R>, Serializable {
    /** Applies {@code after} to this function's result; the combination can be captured too. */
    default <V extends @Nullable Object> Fn<A, V> andThen(Fn<? super R, ? extends V> after) {
        return value -> after.apply(apply(value));
    }

    /** Applies this function to the result of {@code before}; the combination can be captured too. */
    default <V extends @Nullable Object> Fn<V, R> compose(Fn<? super V, ? extends A> before) {
        return value -> apply(before.apply(value));
    }
}
