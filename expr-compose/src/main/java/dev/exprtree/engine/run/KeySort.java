package dev.exprtree.engine.run;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A stable sort of a {@link Sorter}'s rows, a key at a time: by the first, then each run of ties by the second, and so
 * on. Numbers, decimals of one scale, and text four characters at a time, are sorted by radix, with no comparison.
 */
final class KeySort {
    /** Shorter runs are quicker to sort by comparing. */
    private static final int SHORTEST_FOR_RADIX = 64;

    private static final int CHARACTERS_IN_CODE = Long.SIZE / Character.SIZE;
    /** Texts that agree for longer are compared instead, which skips what they share faster. */
    private static final int LONGEST_PREFIX = 32;

    private static final int DIGITS_IN_LONG = 18;

    /** Positions whose rows tie in the keys before this one, and in so many characters of it. */
    private record Run(int from, int to, int key, int characters) {}

    private final Sorter keys;
    private final int[] order;
    private final IndexSort sorts;
    private final Deque<Run> pending = new ArrayDeque<>(0);

    KeySort(Sorter keys, int size) {
        this.keys = keys;
        order = new int[size];
        for (int i = 0; i < size; i++) {
            order[i] = i;
        }
        sorts = new IndexSort(order, keys);
    }

    /** The numbers of the rows, in order. */
    int[] sort() {
        schedule(0, order.length, 0, 0);
        while (!pending.isEmpty()) {
            keys.watch().poll();
            sort(pending.pop());
        }
        return order;
    }

    private void schedule(int from, int to, int key, int characters) {
        if (to - from < 2 || key == keys.width()) {
            return;
        }
        if (to - from < SHORTEST_FOR_RADIX) {
            sorts.byComparing(from, to, key);
        } else {
            pending.push(new Run(from, to, key, characters));
        }
    }

    private void sort(Run run) {
        int line = run.characters == 0 ? sorts.separateNulls(run.from, run.to, run.key) : run.from;
        if (line != run.from && line != run.to) {
            schedule(run.from, line, run.key, 0);
            schedule(line, run.to, run.key, 0);
            return;
        }
        Object sample = keys.object(order[run.from], run.key);
        if (sample == null) {
            long[] codes = sorts.codes();
            for (int i = run.from; i < run.to; i++) {
                codes[i] = keys.code(order[i], run.key);
            }
            sortCodes(run, run.key + 1, 0);
        } else if (allAre(sample, run)) {
            schedule(run.from, run.to, run.key + 1, 0);
        } else if (run.characters < LONGEST_PREFIX && encodeText(run)) {
            sortCodes(run, run.key, run.characters + CHARACTERS_IN_CODE);
        } else if (sample instanceof BigDecimal decimal && encodeDecimals(run, decimal.scale())) {
            sortCodes(run, run.key + 1, 0);
        } else {
            sorts.byComparing(run.from, run.to, run.key);
        }
    }

    private boolean allAre(Object sample, Run run) {
        for (int i = run.from; i < run.to; i++) {
            Object value = keys.object(order[i], run.key);
            if (value != sample && !(sample instanceof String text && text.equals(value))) {
                return false;
            }
        }
        return true;
    }

    private boolean encodeText(Run run) {
        long[] codes = sorts.codes();
        for (int i = run.from; i < run.to; i++) {
            if (!(keys.object(order[i], run.key) instanceof String text)) {
                return false;
            }
            long code = 0;
            for (int at = run.characters; at < run.characters + CHARACTERS_IN_CODE; at++) {
                code = (code << Character.SIZE) | (at < text.length() ? text.charAt(at) : 0);
            }
            codes[i] = code ^ Long.MIN_VALUE;
        }
        return true;
    }

    private boolean encodeDecimals(Run run, int scale) {
        long[] codes = sorts.codes();
        for (int i = run.from; i < run.to; i++) {
            if (!(keys.object(order[i], run.key) instanceof BigDecimal decimal)
                    || decimal.scale() != scale
                    || decimal.precision() > DIGITS_IN_LONG) {
                return false;
            }
            codes[i] = decimal.scaleByPowerOfTen(scale).longValue();
        }
        return true;
    }

    private void sortCodes(Run run, int nextKey, int characters) {
        sorts.byCodes(run.from, run.to, keys.isDescending(run.key));
        long[] codes = sorts.codes();
        int start = run.from;
        for (int i = run.from + 1; i <= run.to; i++) {
            if (i == run.to || codes[i] != codes[start]) {
                schedule(start, i, nextKey, characters);
                start = i;
            }
        }
    }
}
