package dev.exprtree.engine.run;

import java.util.Arrays;

/** Stable sorts of a range of row numbers. */
final class IndexSort {
    private static final int LONGEST_FOR_INSERTION = 8;
    private static final int SHORTEST_FOR_WIDE_DIGITS = 2048;

    private final int[] order;
    private final int[] spare;
    private final Sorter keys;
    private long[] codes = {};
    private long[] spareCodes = {};

    IndexSort(int[] order, Sorter keys) {
        this.order = order;
        this.spare = new int[order.length];
        this.keys = keys;
    }

    /** A code for each position, which {@link #byCodes} sorts by and leaves equal where they were equal. */
    long[] codes() {
        if (codes.length == 0) {
            codes = new long[order.length];
            spareCodes = new long[order.length];
        }
        return codes;
    }

    /** Moves the rows whose key is null to their end of the range, and returns where the second part starts. */
    int separateNulls(int from, int to, int key) {
        int line = from;
        int trailing = 0;
        for (int i = from; i < to; i++) {
            if (keys.leads(order[i], key)) {
                order[line++] = order[i];
            } else {
                spare[trailing++] = order[i];
            }
        }
        System.arraycopy(spare, 0, order, line, trailing);
        return line;
    }

    /** A merge sort by the key and those after it. */
    void byComparing(int from, int to, int key) {
        if (to - from <= LONGEST_FOR_INSERTION) {
            insert(from, to, key);
            return;
        }
        int middle = (from + to) >>> 1;
        byComparing(from, middle, key);
        byComparing(middle, to, key);
        if (keys.compare(order[middle - 1], order[middle], key) <= 0) {
            return;
        }
        System.arraycopy(order, from, spare, from, middle - from);
        int left = from;
        int right = middle;
        for (int next = from; left < middle; next++) {
            boolean takesRight = right < to && keys.compare(order[right], spare[left], key) < 0;
            order[next] = takesRight ? order[right++] : spare[left++];
        }
    }

    private void insert(int from, int to, int key) {
        for (int i = from + 1; i < to; i++) {
            int row = order[i];
            int place = i;
            while (place > from && keys.compare(row, order[place - 1], key) < 0) {
                order[place] = order[place - 1];
                place--;
            }
            order[place] = row;
        }
    }

    /** A radix sort from the lowest digit up, which passes over the bits in which no codes differ. */
    void byCodes(int from, int to, boolean descending) {
        long flip = descending ? -1 : 0;
        long least = Long.MAX_VALUE;
        for (int i = from; i < to; i++) {
            least = Math.min(least, codes[i] ^ flip);
        }
        long varying = 0;
        for (int i = from; i < to; i++) {
            codes[i] = (codes[i] ^ flip) - least;
            varying |= codes[i];
        }
        int bits = to - from < SHORTEST_FOR_WIDE_DIGITS ? 8 : 11;
        int[] starts = new int[1 << bits];
        while (varying != 0) {
            int shift = Long.numberOfTrailingZeros(varying);
            keys.watch().poll();
            distribute(from, to, shift, starts);
            varying &= ~((long) (starts.length - 1) << shift);
        }
    }

    private void distribute(int from, int to, int shift, int[] starts) {
        int mask = starts.length - 1;
        Arrays.fill(starts, 0);
        for (int i = from; i < to; i++) {
            starts[(int) (codes[i] >>> shift) & mask]++;
        }
        int next = from;
        for (int digit = 0; digit <= mask; digit++) {
            int count = starts[digit];
            starts[digit] = next;
            next += count;
        }
        for (int i = from; i < to; i++) {
            int place = starts[(int) (codes[i] >>> shift) & mask]++;
            spareCodes[place] = codes[i];
            spare[place] = order[i];
        }
        System.arraycopy(spareCodes, from, codes, from, to - from);
        System.arraycopy(spare, from, order, from, to - from);
    }
}
