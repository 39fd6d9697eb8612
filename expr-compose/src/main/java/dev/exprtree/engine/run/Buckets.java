package dev.exprtree.engine.run;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows chained, in their order, under the entries of a table. */
public final class Buckets extends Candidates {
    private static final int FIRST_CAPACITY = 16;

    private final EntryTable keys;
    private final boolean keepsAll;
    /** For each entry, its first position and then its last. */
    private int[] ends = new int[FIRST_CAPACITY];

    private int[] next = new int[FIRST_CAPACITY];
    private @Nullable Object[] rows = new Object[FIRST_CAPACITY];
    private int count = 1;
    private @Nullable Backlog backlog;

    public Buckets(EntryTable keys, boolean keepsAll) {
        this.keys = keys;
        this.keepsAll = keepsAll;
    }

    public EntryTable keys() {
        return keys;
    }

    /** Notes the rows that are still to be added. */
    public void await(Backlog waiting) {
        backlog = waiting;
    }

    public Backlog backlog() {
        return Objects.requireNonNull(backlog);
    }

    public boolean hasKeys() {
        return keys.size() > 0;
    }

    /** Adds a row under an entry; -1 is for a row that matches nothing. */
    public void add(int entry, @Nullable Object row) {
        if (entry < 0 && !keepsAll) {
            return;
        }
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, KeyValues.arrayLength(count, 2));
            next = Arrays.copyOf(next, rows.length);
        }
        rows[count] = row;
        if (entry >= 0) {
            chain(entry, count);
        }
        count++;
    }

    private void chain(int entry, int position) {
        if (2 * entry == ends.length) {
            ends = Arrays.copyOf(ends, KeyValues.arrayLength(ends.length, 2));
        }
        int last = ends[2 * entry + 1];
        if (last == 0) {
            ends[2 * entry] = position;
        } else {
            next[last] = position;
        }
        ends[2 * entry + 1] = position;
    }

    public int first(int entry) {
        return entry < 0 ? 0 : ends[2 * entry];
    }

    @Override
    public int next(int position) {
        return next[position];
    }

    @Override
    public @Nullable Object row(int position) {
        return rows[position];
    }

    /** A flag for each position. */
    public boolean[] newMarks() {
        return new boolean[count];
    }

    public static void mark(boolean[] marks, int position) {
        marks[position] = true;
    }

    public Iterator<?> unmarked(boolean[] marks) {
        return IntStream.range(1, count)
                .filter(position -> !marks[position])
                .mapToObj(this::row)
                .iterator();
    }
}
