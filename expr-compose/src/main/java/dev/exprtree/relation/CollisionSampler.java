package dev.exprtree.relation;

import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Notices, by asking at random moments, that many keys of a JDK hash table have one hash. */
public final class CollisionSampler {
    /** With fewer, trying each is about as quick as ordering them. */
    private static final int TOO_MANY = 64;

    private int untilSample = TOO_MANY;

    /** Called for each key that is written; whether this one is to be given to {@link #isCrowded}. */
    public boolean isDue() {
        if (--untilSample > 0) {
            return false;
        }
        untilSample = ThreadLocalRandom.current().nextInt(2 * TOO_MANY);
        return true;
    }

    public static boolean isCrowded(Set<?> keys, @Nullable Object key) {
        return key != null && keys.contains(new Probe(key.hashCode()));
    }

    /** Claims to be found once it has met too many keys with its hash. */
    private static final class Probe {
        private final int hash;
        private int met;

        Probe(int hash) {
            this.hash = hash;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return ++met >= TOO_MANY;
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
