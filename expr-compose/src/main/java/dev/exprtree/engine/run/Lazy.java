package dev.exprtree.engine.run;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed when it is first read. */
public final class Lazy {
    private @Nullable Supplier<?> computation;
    private @Nullable Object value;

    public Lazy(Supplier<?> computation) {
        this.computation = computation;
    }

    public @Nullable Object get() {
        if (computation != null) {
            value = computation.get();
            computation = null;
        }
        return value;
    }
}
