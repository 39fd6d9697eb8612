package dev.exprtree.engine.run;

/** The rows that a slice has yet to skip and to take. */
public final class Countdown {
    private long toSkip;
    private long toTake;

    /** Takes no more than its own limit, nor than is wanted of it. */
    public Countdown(long offset, long limit, long wanted) {
        toSkip = offset;
        toTake = Math.min(limit, wanted);
    }

    /** How many more rows the slice reads at most. */
    public long end() {
        return toSkip + toTake < 0 ? Long.MAX_VALUE : toSkip + toTake;
    }

    public boolean isEmpty() {
        return toTake == 0;
    }

    /** Counts a row if it is to be skipped. */
    public boolean skips() {
        if (toSkip == 0) {
            return false;
        }
        toSkip--;
        return true;
    }

    /** Counts a row that was taken, and returns whether there is room for another. */
    public boolean takes() {
        return --toTake > 0;
    }
}
