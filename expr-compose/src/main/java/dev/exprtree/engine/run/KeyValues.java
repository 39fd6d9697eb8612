package dev.exprtree.engine.run;

import dev.exprtree.ExprException;
import dev.exprtree.relation.ValueEquality;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Orders, hashes and encodes single values. */
public final class KeyValues {
    private KeyValues() {}

    /** A long that is ordered as {@link Double#compare} orders the number. */
    public static long encode(double number) {
        return flipNegative(Double.doubleToLongBits(number));
    }

    public static double decode(long code) {
        return Double.longBitsToDouble(flipNegative(code));
    }

    private static long flipNegative(long bits) {
        return bits ^ ((bits >> 63) & Long.MAX_VALUE);
    }

    /** Small numbers hash to themselves, so that rows in key order touch a table in order. */
    public static int hash(long code) {
        return (int) code + (int) (code >>> 32) * 0x85EBCA6B;
    }

    /** A hash of values by what they are, and of other objects by identity. */
    public static int identityHash(@Nullable Object value) {
        return value != null && ValueEquality.isValue(value.getClass())
                ? ValueEquality.hash(value)
                : System.identityHashCode(value);
    }

    /** Whether the two are one object, or values that differ in nothing but identity. */
    public static boolean exactlyEqual(@Nullable Object left, @Nullable Object right) {
        return left == right || (left != null && ValueEquality.isValue(left.getClass()) && left.equals(right));
    }

    /** The order of {@code compareTo}. */
    @SuppressWarnings("unchecked")
    public static int compare(Object left, Object right) {
        if (left instanceof String a && right instanceof String b) {
            return a.compareTo(b);
        } else if (left instanceof BigDecimal a && right instanceof BigDecimal b) {
            return a.compareTo(b);
        }
        try {
            return ((Comparable<Object>) left).compareTo(right);
        } catch (ClassCastException e) {
            throw new ExprException(
                    "Cannot order a " + left.getClass().getName() + " and a "
                            + right.getClass().getName() + ". Use a key whose values are Comparable with each other.",
                    e);
        }
    }

    /** Whether a row ties with the one before it, if there is one, in all its sort keys. */
    public static boolean arePeers(@Nullable Object @Nullable [] previous, @Nullable Object[] current) {
        if (previous == null) {
            return false;
        }
        for (int i = 0; i < current.length; i++) {
            Object left = previous[i];
            Object right = current[i];
            if (left != right && (left == null || right == null || compare(left, right) != 0)) {
                return false;
            }
        }
        return true;
    }

    static int arrayLength(int rows, int columns) {
        if ((long) rows * columns >= Integer.MAX_VALUE) {
            throw new ExprException("The query holds more values than an array can. Filter or limit its rows first.");
        }
        return rows * columns;
    }
}
