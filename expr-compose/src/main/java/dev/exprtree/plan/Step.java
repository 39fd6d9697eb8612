package dev.exprtree.plan;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One recorded use of values. The steps of a shape form a tree that branches at decisions and ends in plans. */
final class Step {
    enum Kind {
        /** Appends the function's result on all values. */
        COMPUTE,
        /** Appends the values of the closure in the slot. */
        SPREAD,
        /** Branches on the function's result on the slot's value. */
        DECIDE,
        PLAN
    }

    final Kind kind;
    final int slot;
    final Object work;

    /** What a decision gave when it was recorded. */
    final @Nullable Object answer;

    /** Set before the step is published. */
    @Nullable
    Step next;

    /** The same decision, recorded with another answer. */
    volatile @Nullable Step alternative;

    Step(Kind kind, int slot, Object work, @Nullable Object answer) {
        this.kind = kind;
        this.slot = slot;
        this.work = work;
        this.answer = answer;
    }

    @SuppressWarnings("unchecked")
    @Nullable
    Object apply(@Nullable Object input) {
        return ((Function<@Nullable Object, ?>) work).apply(input);
    }

    /** This decision or the alternative that had the answer. */
    @Nullable
    Step withAnswer(@Nullable Object given) {
        Step candidate = this;
        while (candidate != null && !Objects.equals(candidate.answer, given)) {
            candidate = candidate.alternative;
        }
        return candidate;
    }
}
