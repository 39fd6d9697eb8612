package dev.exprtree.sql.dialect;

/** Which numbers in a time column of SQLite are milliseconds since 1970, as its driver writes them. */
public final class EpochTimes {
    /** From the Julian days of history to the seconds of the year 2128. As milliseconds, these are early in 1970. */
    static final long LEAST_DOUBTFUL = 1_000_000;

    static final long GREATEST_DOUBTFUL = 5_000_000_000L;

    private EpochTimes() {}

    public static boolean isMilliseconds(long number) {
        return number < LEAST_DOUBTFUL || number > GREATEST_DOUBTFUL;
    }
}
