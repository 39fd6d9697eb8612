package dev.exprtree.engine.run;

import dev.exprtree.relation.KeyOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A hash table whose entries are numbered in the order of their arrival, and have columns of longs and of objects. It
 * finds the entries with a hash; comparing their keys is left to generated code.
 *
 * <p>Hashes pick buckets nearly as they are, until a bucket grows long; from then on they are mixed first. If many keys
 * still share a bucket, the table is crowded: each key is then found in a tree, and its {@link #rank} serves as its hash.
 */
public final class EntryTable {
    private static final int FIRST_CAPACITY = 8;
    private static final int SPARSENESS = 32;
    private static final int LARGEST_SPARSE_CAPACITY = 1 << 10;

    private static final int LONGEST_UNMIXED_CHAIN = 16;

    /** With fewer keys of one hash, trying each is about as quick as the tree. */
    private static final int LONGEST_RUN = 64;

    private final int numberKeys;
    private final int objectKeys;
    private final int numberColumns;
    private final int objectColumns;
    private long[] numbers;
    private @Nullable Object[] objects;
    /** For each bucket, its newest entry plus one. */
    private int[] heads = newHeads(FIRST_CAPACITY);
    /** For each entry, its hash and then the next entry in its bucket. */
    private int[] links = new int[2 * FIRST_CAPACITY];

    private int size;
    private boolean mixes;
    private boolean isCrowded;
    private @Nullable Map<Hashed, Integer> ranks;

    /** The first columns of each kind hold the key. */
    public EntryTable(int numberKeys, int objectKeys, int numberColumns, int objectColumns) {
        this.numberKeys = numberKeys;
        this.objectKeys = objectKeys;
        this.numberColumns = numberColumns;
        this.objectColumns = objectColumns;
        numbers = new long[FIRST_CAPACITY * numberColumns];
        objects = new Object[FIRST_CAPACITY * objectColumns];
    }

    /** A small table is sparse, so that a key that is absent nearly always finds an empty bucket, as the CPU predicts. */
    private static int[] newHeads(int capacity) {
        return new int[Math.max(2 * capacity, SPARSENESS * Math.min(capacity, LARGEST_SPARSE_CAPACITY))];
    }

    public int size() {
        return size;
    }

    /** The first entry with this hash, or -1. */
    public int first(int hash) {
        return seek(heads[bucket(hash)] - 1, hash);
    }

    /** The next entry with the same hash, or -1. */
    public int next(int entry) {
        return seek(links[2 * entry + 1], links[2 * entry]);
    }

    private int seek(int start, int hash) {
        int entry = start;
        while (entry >= 0 && links[2 * entry] != hash) {
            entry = links[2 * entry + 1];
        }
        return entry;
    }

    private int bucket(int hash) {
        return bucketOf(mixes ? mix(hash) : hash, heads);
    }

    private static int mix(int hash) {
        long product = hash * 0x9E3779B97F4A7C15L;
        return (int) (((product ^ (product >>> 32)) * 0xD6E8FEB86659FD93L) >>> 32);
    }

    static int bucketOf(int hash, int[] heads) {
        return (hash ^ (hash >>> 16)) & (heads.length - 1);
    }

    /** Adds an entry, whose columns are zero and null. */
    public int add(int hash) {
        if (2 * size == links.length) {
            grow();
        }
        links[2 * size] = hash;
        link(size);
        int entry = size++;
        if (links[2 * entry + 1] >= 0 && !isCrowded && probesFrom(entry) > LONGEST_UNMIXED_CHAIN) {
            inspectBucket(entry);
        }
        return entry;
    }

    /** How many entries a search passes from this one to the end of its bucket. */
    int probesFrom(int start) {
        int count = 0;
        for (int entry = start; entry >= 0; entry = links[2 * entry + 1]) {
            count++;
        }
        return count;
    }

    private void inspectBucket(int newest) {
        int same = 0;
        for (int entry = newest; entry >= 0; entry = next(entry)) {
            same++;
        }
        int others = probesFrom(newest) - same;
        if (!mixes && others > LONGEST_UNMIXED_CHAIN) {
            mixes = true;
            relink();
        } else {
            // Mixing may bring a few runs together by chance.
            isCrowded = same > LONGEST_RUN || others > 4 * LONGEST_RUN;
        }
    }

    /** Whether {@link #first} and {@link #add} now take a key's rank in place of its hash. */
    public boolean isCrowded() {
        return isCrowded;
    }

    /**
     * A number that equal keys share, and others only if nothing orders them; -1 for a key that is absent and stays so.
     *
     * @param key the values of the key's columns: its numbers, then its objects
     */
    public int rank(int hash, @Nullable Object[] key, boolean adds) {
        Map<Hashed, Integer> known = ranks != null ? ranks : rankAll();
        Hashed hashed = new Hashed(hash, key);
        return adds ? known.computeIfAbsent(hashed, unused -> known.size()) : known.getOrDefault(hashed, -1);
    }

    /** It waits for the next search, as an entry gets its key only after it is added. */
    private Map<Hashed, Integer> rankAll() {
        Map<Hashed, Integer> known =
                new TreeMap<>(Comparator.comparingInt(Hashed::hash).thenComparing(Hashed::key, KeyOrder::compare));
        ranks = known;
        for (int entry = 0; entry < size; entry++) {
            @Nullable Object[] key = new Object[numberKeys + objectKeys];
            for (int column = 0; column < numberKeys; column++) {
                key[column] = getLong(entry, column);
            }
            System.arraycopy(objects, entry * objectColumns, key, numberKeys, objectKeys);
            links[2 * entry] = rank(links[2 * entry], key, true);
        }
        relink();
        return known;
    }

    private record Hashed(int hash, Object key) {}

    private void link(int entry) {
        int bucket = bucket(links[2 * entry]);
        links[2 * entry + 1] = heads[bucket] - 1;
        heads[bucket] = entry + 1;
    }

    private void grow() {
        int capacity = 2 * size;
        numbers = Arrays.copyOf(numbers, KeyValues.arrayLength(capacity, numberColumns));
        objects = Arrays.copyOf(objects, KeyValues.arrayLength(capacity, objectColumns));
        links = Arrays.copyOf(links, KeyValues.arrayLength(capacity, 2));
        relink();
    }

    private void relink() {
        heads = newHeads(links.length / 2);
        for (int entry = 0; entry < size; entry++) {
            link(entry);
        }
    }

    public long getLong(int entry, int column) {
        return numbers[entry * numberColumns + column];
    }

    public void setLong(int entry, int column, long value) {
        numbers[entry * numberColumns + column] = value;
    }

    public double getDouble(int entry, int column) {
        return Double.longBitsToDouble(getLong(entry, column));
    }

    public void setDouble(int entry, int column, double value) {
        setLong(entry, column, Double.doubleToRawLongBits(value));
    }

    public @Nullable Object getObject(int entry, int column) {
        return objects[entry * objectColumns + column];
    }

    public void setObject(int entry, int column, @Nullable Object value) {
        objects[entry * objectColumns + column] = value;
    }
}
