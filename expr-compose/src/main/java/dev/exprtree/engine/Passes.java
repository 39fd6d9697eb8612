package dev.exprtree.engine;

import dev.exprtree.seq.Pass;
import dev.exprtree.seq.Seq;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The passes that one execution opens over a {@link Seq}, which may hold a cursor that an early stop must close. */
final class Passes implements AutoCloseable {
    private @Nullable Object[] values;
    private @Nullable Deque<Pass<?>> open;

    private Passes(@Nullable Object[] values) {
        this.values = values;
    }

    static Passes over(MemoryPlan plan, @Nullable Object[] values) {
        Passes passes = new Passes(values);
        for (int slot : plan.sourceSlots) {
            if (values[slot] instanceof Seq<?> seq) {
                passes.values = passes.values.clone();
                passes.values[slot] = passes.watching(seq);
            }
        }
        return passes;
    }

    /** The values to run with. */
    @Nullable
    Object[] values() {
        return values;
    }

    private <T> Iterable<T> watching(Seq<T> seq) {
        return () -> {
            if (open == null) {
                open = new ArrayDeque<>();
            }
            Pass<T> pass = seq.open();
            open.push(pass);
            return pass.iterator();
        };
    }

    /** Closes every pass, and then throws the first failure to do so. */
    @Override
    public void close() {
        RuntimeException failure = null;
        while (open != null && !open.isEmpty()) {
            try {
                open.pop().close();
            } catch (RuntimeException e) {
                if (failure == null) {
                    failure = e;
                } else {
                    failure.addSuppressed(e);
                }
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
