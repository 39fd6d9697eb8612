package dev.exprtree.engine.run;

import java.math.BigInteger;

/** Finishes the exact sums that generated code keeps in longs. */
public final class LongSums {
    private LongSums() {}

    public static void requireFit(long total, long narrowed) {
        if (total != narrowed) {
            throw overflow(total);
        }
    }

    /** The sum of longs, from their sum as it wrapped around and the sum of their upper halves. */
    public static long toLong(long wrapped, long upper) {
        if (!fits(wrapped, upper)) {
            throw overflow(whole(wrapped, upper));
        }
        return wrapped;
    }

    public static double toDouble(long wrapped, long upper) {
        return fits(wrapped, upper) ? (double) wrapped : whole(wrapped, upper).doubleValue();
    }

    private static boolean fits(long wrapped, long upper) {
        return carried(wrapped, upper) == wrapped >> 32;
    }

    /** All but the lowest 32 bits of the sum: the upper halves, and what the lower halves carry into them. */
    private static long carried(long wrapped, long upper) {
        return upper + ((wrapped - (upper << 32)) >>> 32);
    }

    private static BigInteger whole(long wrapped, long upper) {
        return BigInteger.valueOf(carried(wrapped, upper)).shiftLeft(32).add(BigInteger.valueOf(wrapped & 0xFFFFFFFFL));
    }

    private static ArithmeticException overflow(Object total) {
        return new ArithmeticException("the sum " + total + " overflows its type");
    }
}
