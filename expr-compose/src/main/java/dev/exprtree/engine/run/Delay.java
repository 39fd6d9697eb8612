package dev.exprtree.engine.run;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each value back a fixed number of values later. */
public final class Delay {
    private final long distance;
    private final List<@Nullable Object> ring = new ArrayList<>();
    private int oldest;

    public Delay(long distance) {
        this.distance = distance;
    }

    /** Takes a value, and returns the one that far before it, or null. */
    public @Nullable Object shift(@Nullable Object value) {
        if (distance == 0) {
            return value;
        } else if (ring.size() < distance) {
            ring.add(value);
            return null;
        }
        Object earlier = ring.set(oldest, value);
        oldest = (oldest + 1) % ring.size();
        return earlier;
    }
}
