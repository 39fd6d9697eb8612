package dev.exprtree.engine.run;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The rows of a collection, chained in their order by the hash of a key. Generated code supplies the hashes. */
public final class HashChains {
    final @Nullable Object[] rows;
    /** For each bucket, its first row plus one. */
    final int[] heads;
    /** For each row, the next in its bucket plus one; its hash until {@link #link} is called. */
    final int[] next;

    public HashChains(Collection<?> source) {
        rows = source.toArray();
        heads = new int[Integer.highestOneBit(Math.max(1, rows.length))];
        next = new int[rows.length];
    }

    public int size() {
        return rows.length;
    }

    public @Nullable Object row(int position) {
        return rows[position];
    }

    public void setHash(int position, int hash) {
        next[position] = hash;
    }

    /** Chains the rows, once each has its hash. */
    public HashChains link() {
        for (int position = rows.length - 1; position >= 0; position--) {
            int bucket = EntryTable.bucketOf(next[position], heads);
            next[position] = heads[bucket];
            heads[bucket] = position + 1;
        }
        return this;
    }
}
