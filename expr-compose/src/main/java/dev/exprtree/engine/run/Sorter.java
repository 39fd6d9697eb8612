package dev.exprtree.engine.run;

import dev.exprtree.relation.SortKeys;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects rows with their sort keys, each a long code or an object. If only the first rows are wanted, it drops the
 * others whenever its buffer fills, and from then on turns away any row that comes after the last one kept.
 */
public final class Sorter {
    private static final int FIRST_CAPACITY = 16;
    /** Stands for a null key; in {@link #objects}, null itself means that the key is a code. */
    private static final Object NULL = new Object();

    private final int width;
    private final boolean[] descending;
    private final boolean[] nullsFirst;
    private final long wanted;
    private final Watch watch;
    private long[] codes;
    private @Nullable Object[] objects;
    private @Nullable Object[] rows = new Object[FIRST_CAPACITY];
    private int size;
    private boolean trimmed;

    public Sorter(List<SortKeys.Direction> directions, long wanted, Watch watch) {
        this.watch = watch;
        this.width = directions.size();
        this.wanted = wanted;
        descending = new boolean[width];
        nullsFirst = new boolean[width];
        for (int key = 0; key < width; key++) {
            descending[key] = directions.get(key).descending();
            nullsFirst[key] = directions.get(key).nullsFirst();
        }
        codes = new long[FIRST_CAPACITY * width];
        objects = new Object[FIRST_CAPACITY * width];
    }

    public void putCode(int key, long code) {
        codes[size * width + key] = code;
        objects[size * width + key] = null;
    }

    public void putObject(int key, Object value) {
        objects[size * width + key] = value;
    }

    public void putNull(int key) {
        putObject(key, NULL);
    }

    /** Adds the row whose keys were just put. */
    public void add(@Nullable Object row) {
        if (trimmed && compare(size, (int) wanted - 1, 0) >= 0) {
            return;
        }
        rows[size++] = row;
        if (size == rows.length) {
            if (wanted > 0 && wanted <= size / 2) {
                trim();
            } else {
                rows = Arrays.copyOf(rows, KeyValues.arrayLength(size, 2));
                codes = Arrays.copyOf(codes, KeyValues.arrayLength(rows.length, width));
                objects = Arrays.copyOf(objects, codes.length);
            }
        }
    }

    private void trim() {
        int[] order = new KeySort(this, size).sort();
        long[] keptCodes = new long[codes.length];
        @Nullable Object[] keptObjects = new Object[objects.length];
        size = (int) wanted;
        for (int i = 0; i < size; i++) {
            System.arraycopy(codes, order[i] * width, keptCodes, i * width, width);
            System.arraycopy(objects, order[i] * width, keptObjects, i * width, width);
        }
        rows = rowsIn(order, rows.length);
        codes = keptCodes;
        objects = keptObjects;
        trimmed = true;
    }

    /** The rows in order; ties keep the order in which they were added. */
    public Iterator<?> sorted() {
        int[] order = new KeySort(this, size).sort();
        size = (int) Math.min(size, wanted);
        return Arrays.asList(rowsIn(order, size)).iterator();
    }

    private @Nullable Object[] rowsIn(int[] order, int capacity) {
        @Nullable Object[] ordered = new Object[capacity];
        for (int i = 0; i < size; i++) {
            ordered[i] = rows[order[i]];
        }
        return ordered;
    }

    /** Compares two rows by one key and those after it. */
    int compare(int left, int right, int firstKey) {
        for (int key = firstKey; key < width; key++) {
            Object a = object(left, key);
            Object b = object(right, key);
            if (a != b && (a == NULL || b == NULL)) {
                return (a == NULL) == nullsFirst[key] ? -1 : 1;
            }
            int order = a == null || b == null
                    ? Long.compare(code(left, key), code(right, key))
                    : a == b ? 0 : compareObjects(a, b);
            if (order != 0) {
                return (order < 0) != descending[key] ? -1 : 1;
            }
        }
        return 0;
    }

    private int compareObjects(Object left, Object right) {
        if (left instanceof String || left instanceof Number) {
            watch.tick();
        } else {
            // The comparison may be the application's own, and slow.
            watch.poll();
        }
        return KeyValues.compare(left, right);
    }

    Watch watch() {
        return watch;
    }

    int width() {
        return width;
    }

    boolean isDescending(int key) {
        return descending[key];
    }

    /** Whether the row is on the near side of the line between null and other values of the key. */
    boolean leads(int row, int key) {
        return isNull(row, key) == nullsFirst[key];
    }

    boolean isNull(int row, int key) {
        return object(row, key) == NULL;
    }

    long code(int row, int key) {
        return codes[row * width + key];
    }

    @Nullable
    Object object(int row, int key) {
        return objects[row * width + key];
    }
}
