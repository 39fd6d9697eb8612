package dev.exprtree.backend;

import dev.exprtree.ExprException;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Relation;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs plans. The values are those of the plan's slots; the array may be longer than needed, and a back end writes only the slots that it has reserved.
 *
 * @param <P> the plan
 */
public interface Backend<P> extends Planner<P> {
    /** The rows of a {@link Relation}'s plan, in a new mutable list. */
    List<@Nullable Object> list(P plan, @Nullable Object[] values);

    /** The rows of a {@link Relation}'s plan, read lazily. Resources go at the end, on a failure and on close. */
    Stream<@Nullable Object> stream(P plan, @Nullable Object[] values);

    /** The answer of a {@link Reduce}'s plan, boxed. */
    @Nullable
    Object value(P plan, @Nullable Object[] values);

    /** This back end, stopping an execution that takes longer than a positive time. */
    default Backend<P> withTimeout(Duration timeout) {
        throw new ExprException("This back end has no timeout for a query. Use the engine's own means to cancel one.");
    }
}
