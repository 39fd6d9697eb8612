package dev.exprtree.engine.run;

import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Rows that wait to enter {@link Buckets}. A chain enters when a key with its hash is first looked up, so a few look-ups
 * in many rows cost one light pass, and no other row is tested or copied.
 */
public final class Backlog {
    private final Consumer<@Nullable Object> entrance;
    private final BitSet entered = new BitSet();
    private @Nullable HashChains waiting;
    /** The look-ups and entries left before one pass over all the rest is cheaper. */
    private int patience;

    /** Only a collection waits: other rows may be too many to hold. Its chains are taken from, or put in, the map. */
    public Backlog(
            Iterable<?> source,
            Map<Collection<?>, HashChains> known,
            Function<Collection<?>, HashChains> chaining,
            Consumer<@Nullable Object> entrance) {
        this.entrance = entrance;
        if (source instanceof Collection<?> collection) {
            waiting = known.computeIfAbsent(collection, chaining);
            patience = waiting.size() / 2;
        } else {
            source.forEach(entrance);
        }
    }

    public boolean isWaiting() {
        return waiting != null;
    }

    /** Lets every row with this hash enter, in order. */
    public void admit(int hash) {
        HashChains chains = Objects.requireNonNull(waiting);
        int position = chains.heads[EntryTable.bucketOf(hash, chains.heads)] - 1;
        while (position >= 0 && !entered.get(position)) {
            entered.set(position);
            entrance.accept(chains.rows[position]);
            patience--;
            position = chains.next[position] - 1;
        }
        if (--patience < 0) {
            admitAll(chains.rows);
        }
    }

    private void admitAll(@Nullable Object[] rows) {
        for (int position = 0; position < rows.length; position++) {
            if (!entered.get(position)) {
                entrance.accept(rows[position]);
            }
        }
        waiting = null;
    }
}
