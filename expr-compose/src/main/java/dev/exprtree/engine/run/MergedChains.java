package dev.exprtree.engine.run;

import org.jspecify.annotations.Nullable;

/** One chain from each of several hashings of the same rows, walked once as one, in order and with no row twice. */
public final class MergedChains extends Candidates {
    private final Buckets[] hashings;
    private final int[] heads;

    public MergedChains(Buckets[] hashings, int[] firsts) {
        this.hashings = hashings;
        this.heads = firsts;
    }

    /** The walk starts after position 0. */
    @Override
    public int next(int position) {
        int least = 0;
        for (int i = 0; i < heads.length; i++) {
            if (heads[i] == position) {
                heads[i] = hashings[i].next(position);
            }
            if (heads[i] != 0 && (least == 0 || heads[i] < least)) {
                least = heads[i];
            }
        }
        return least;
    }

    @Override
    public @Nullable Object row(int position) {
        return hashings[0].row(position);
    }
}
