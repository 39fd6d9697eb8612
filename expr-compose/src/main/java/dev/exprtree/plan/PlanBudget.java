package dev.exprtree.plan;

import dev.exprtree.shape.Shape;
import java.lang.ref.WeakReference;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Bounds the bytes that all plans keep, whoever holds their shapes. Over the bound, the shapes that were planned longest
 * ago and not used since lose their plans. A caller holds this object's lock.
 */
final class PlanBudget {
    static final PlanBudget SHARED = new PlanBudget();

    private static final long BYTES = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);

    /** What the plans of one shape weigh. It holds the shape weakly, and so keeps no class loader alive. */
    static final class Share {
        private final WeakReference<Shape> shape;
        private long weight;

        /** Written without the lock: a use that is missed costs at most one more planning. */
        private boolean isUsed;

        Share(Shape shape) {
            this.shape = new WeakReference<>(shape);
        }

        long weight() {
            return weight;
        }

        void markUsed() {
            // Threads that only read the flag do not compete for its cache line.
            if (!isUsed) {
                isUsed = true;
            }
        }
    }

    private final Set<Share> oldestFirst = new LinkedHashSet<>();
    private long total;

    private PlanBudget() {}

    /** Whether one shape may keep that much. */
    static boolean fits(long weight) {
        return weight <= BYTES / 2;
    }

    void charge(Share share, long weight) {
        oldestFirst.remove(share);
        share.weight += weight;
        total += weight;
        // Other threads may mark shares as fast as this one passes them.
        int reprieves = oldestFirst.size();
        while (total > BYTES) {
            Share oldest = oldestFirst.iterator().next();
            Shape shape = oldest.shape.get();
            if (shape != null && oldest.isUsed && reprieves-- > 0) {
                oldest.isUsed = false;
                oldestFirst.remove(oldest);
                oldestFirst.add(oldest);
            } else {
                release(oldest);
            }
        }
        oldestFirst.add(share);
    }

    /** Drops the plans of a share. */
    void release(Share share) {
        oldestFirst.remove(share);
        total -= share.weight;
        Shape shape = share.shape.get();
        if (shape != null) {
            shape.keepPlans(null);
        }
    }
}
