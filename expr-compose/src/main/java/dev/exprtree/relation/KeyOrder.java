package dev.exprtree.relation;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Orders keys of any classes, to tell apart those that have one hash. Keys tie if they are equal, by {@code equals} or by
 * {@link ValueEquality}, and also where nothing is known to order them. As in a {@link java.util.HashMap}, a class that is
 * comparable with itself is taken to let equal objects tie.
 */
public final class KeyOrder {
    /** Rows may refer to each other, so a comparison opens only so many. */
    private static final int MOST_OPENED = 256;

    /** The name of the class whose {@code compareTo} orders a class's objects; empty if there is none. */
    private static final ClassValue<String> ORDERED_AS = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                if (isOrdered(each)) {
                    return each.getName() + "@" + System.identityHashCode(each);
                }
            }
            return "";
        }
    };

    private int opened;

    private KeyOrder() {}

    public static int compare(@Nullable Object left, @Nullable Object right) {
        return new KeyOrder().values(left, right);
    }

    private static boolean isOrdered(Class<?> type) {
        if (type == byte[].class
                || type.getSuperclass() == Enum.class
                || (ValueEquality.isValue(type)
                        && Comparable.class.isAssignableFrom(type)
                        && !Enum.class.isAssignableFrom(type))) {
            return true;
        }
        for (Type each : type.getGenericInterfaces()) {
            if (each instanceof ParameterizedType generic
                    && generic.getRawType() == Comparable.class
                    && generic.getActualTypeArguments()[0] == type) {
                return true;
            }
        }
        return false;
    }

    private int values(@Nullable Object left, @Nullable Object right) {
        if (left == null || right == null) {
            return Boolean.compare(left != null, right != null);
        }
        Object[] lefts = partsOf(left);
        Object[] rights = partsOf(right);
        if (lefts == null || rights == null) {
            return lefts == rights ? leaves(left, right) : lefts == null ? -1 : 1;
        }
        int order = Integer.compare(lefts.length, rights.length);
        if (opened++ < MOST_OPENED) {
            for (int i = 0; order == 0 && i < lefts.length; i++) {
                order = values(lefts[i], rights[i]);
            }
        }
        return order;
    }

    private static Object @Nullable [] partsOf(Object value) {
        return value instanceof Optional<?> optional ? optional.stream().toArray() : ValueEquality.parts(value, true);
    }

    @SuppressWarnings("unchecked")
    private static int leaves(Object left, Object right) {
        String kind = ORDERED_AS.get(left.getClass());
        int order = left.getClass() == right.getClass() ? 0 : kind.compareTo(ORDERED_AS.get(right.getClass()));
        if (order != 0 || kind.isEmpty()) {
            return order;
        }
        return left instanceof byte[] bytes
                ? Arrays.compare(bytes, (byte[]) right)
                : ((Comparable<Object>) left).compareTo(right);
    }
}
