package dev.exprtree.sql.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A statement that loads rows for many owners finds their keys after the execution's own values. */
public final class OwnerKeys {
    private OwnerKeys() {}

    /** The values with a list for each part of the key, all in one order. */
    public static @Nullable Object[] append(@Nullable Object[] values, Object[] lists) {
        @Nullable Object[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = lists;
        return longer;
    }

    /** The lists that were appended last. */
    public static Object[] in(@Nullable Object[] values) {
        return (Object[]) Objects.requireNonNull(values[values.length - 1]);
    }
}
