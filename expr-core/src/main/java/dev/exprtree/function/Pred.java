package dev.exprtree.function;

import java.io.Serializable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Predicate} that can be captured.
 *
 * @param <A> the argument
 */
@FunctionalInterface
public interface Pred<A extends @Nullable Object> extends Predicate<A>, Serializable {
    /** Matches what both match; the combination can be captured too. */
    default Pred<A> and(Pred<? super A> other) {
        return value -> test(value) && other.test(value);
    }

    /** Matches what either matches; the combination can be captured too. */
    default Pred<A> or(Pred<? super A> other) {
        return value -> test(value) || other.test(value);
    }

    /** Matches what this does not; the result can be captured too. */
    @Override
    default Pred<A> negate() {
        return value -> !test(value);
    }
}
