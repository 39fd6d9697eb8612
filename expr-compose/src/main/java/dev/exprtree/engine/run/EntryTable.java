package dev.exprtree.engine.run;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A hash table whose entries are numbered in the order of their arrival, and have columns of longs and of objects. It
 * finds the entries with a hash; comparing their keys is left to generated code.
 */
public final class EntryTable {
    private static final int FIRST_CAPACITY = 8;
    private static final int SPARSENESS = 32;
    private static final int LARGEST_SPARSE_CAPACITY = 1 << 10;

    private final int numberColumns;
    private final int objectColumns;
    private long[] numbers;
    private @Nullable Object[] objects;
    /** For each bucket, its newest entry plus one. */
    private int[] heads = newHeads(FIRST_CAPACITY);
    /** For each entry, its hash and then the next entry in its bucket. */
    private int[] links = new int[2 * FIRST_CAPACITY];

    private int size;

    public EntryTable(int numberColumns, int objectColumns) {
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
        return seek(heads[bucketOf(hash, heads)] - 1, hash);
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
        return size++;
    }

    private void link(int entry) {
        int bucket = bucketOf(links[2 * entry], heads);
        links[2 * entry + 1] = heads[bucket] - 1;
        heads[bucket] = entry + 1;
    }

    private void grow() {
        int capacity = 2 * size;
        numbers = Arrays.copyOf(numbers, KeyValues.arrayLength(capacity, numberColumns));
        objects = Arrays.copyOf(objects, KeyValues.arrayLength(capacity, objectColumns));
        links = Arrays.copyOf(links, KeyValues.arrayLength(capacity, 2));
        heads = newHeads(capacity);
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
