package dev.exprtree.types;

import dev.exprtree.ExprException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Checks of what users pass to the public API. */
public final class Arguments {
    private Arguments() {}

    public static <T> T required(@Nullable T value, String name) {
        if (value == null) {
            throw new ExprException("The argument '" + name + "' is null");
        }
        return value;
    }

    public static long atLeast(long minimum, long value, String name) {
        if (value < minimum) {
            throw new ExprException("The argument '" + name + "' must be at least " + minimum + ", but is " + value);
        }
        return value;
    }

    public static Duration positive(@Nullable Duration value, String name) {
        Duration time = required(value, name);
        if (time.isNegative() || time.isZero()) {
            throw new ExprException("The " + name + " must be positive, but is " + time);
        }
        return time;
    }
}
