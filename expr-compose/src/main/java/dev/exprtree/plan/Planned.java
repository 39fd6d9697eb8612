package dev.exprtree.plan;

import org.jspecify.annotations.Nullable;

/** A plan with the values for one execution. */
public final class Planned<P> {
    private final P plan;
    private final @Nullable Object[] values;

    Planned(P plan, @Nullable Object[] values) {
        this.plan = plan;
        this.values = values;
    }

    public P plan() {
        return plan;
    }

    public @Nullable Object[] values() {
        return values;
    }
}
