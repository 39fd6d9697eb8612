package dev.exprtree.engine.run;

import dev.exprtree.ExprException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Exact sums: the ends of those that generated code keeps in longs, and all of one whose type shows only as it runs. */
public final class Total {
    /** A sum has the last of these types that any of its terms has. */
    private static final List<Class<?>> WIDENING = List.of(
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            BigInteger.class,
            BigDecimal.class,
            Float.class,
            Double.class);

    private BigDecimal exact = BigDecimal.ZERO;
    private double floating;
    private int widest;

    private Total() {}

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

    /** Adds to a total, which is null before the first term. */
    public static Total add(@Nullable Total total, Object term) {
        int rank = WIDENING.indexOf(term.getClass());
        if (rank < 0) {
            throw new ExprException("Cannot add up a " + term.getClass().getName()
                    + ". Convert it to a long, a double or a BigDecimal.");
        }
        Total sum = total == null ? new Total() : total;
        sum.widest = Math.max(sum.widest, rank);
        if (term instanceof Double || term instanceof Float) {
            sum.floating += ((Number) term).doubleValue();
        } else if (term instanceof BigDecimal decimal) {
            sum.exact = sum.exact.add(decimal);
        } else {
            sum.exact = sum.exact.add(
                    term instanceof BigInteger big ? new BigDecimal(big) : new BigDecimal(((Number) term).longValue()));
        }
        return sum;
    }

    public double doubleValue() {
        return exact.doubleValue() + floating;
    }

    public static Object valueOr(@Nullable Total total, Object zero) {
        return total == null ? zero : total.value();
    }

    private Object value() {
        Class<?> type = WIDENING.get(widest);
        try {
            if (type == Byte.class) {
                return exact.byteValueExact();
            } else if (type == Short.class) {
                return exact.shortValueExact();
            } else if (type == Integer.class) {
                return exact.intValueExact();
            } else if (type == Long.class) {
                return exact.longValueExact();
            }
        } catch (ArithmeticException e) {
            throw overflow(exact);
        }
        if (type == Float.class) {
            return (float) doubleValue();
        } else if (type == Double.class) {
            return doubleValue();
        }
        return type == BigInteger.class ? exact.toBigInteger() : exact;
    }
}
