package dev.exprtree.function;

import java.io.Serializable;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BiPredicate} that can be captured.
 *
 * @param <A> the first argument
 * @param <B> the second argument
 */
@FunctionalInterface
public interface Pred2<A extends @Nullable Object, B extends @Nullable Object>
        extends BiPredicate<A, B>, Serializable {}
