package dev.exprtree.relation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The distinct values of an {@link In}, copied once for an execution. */
public final class ValueSet {
    private final List<Object> values = new ArrayList<>();
    private final Map<Object, Boolean> keys = new KeyMap<>(false, key -> key);
    private final Map<Class<?>, OwnEqualsIndex> byOwnEquals = new ConcurrentHashMap<>();
    private boolean hadNull;

    /** Keeps the candidates that are of the type; no other can equal a value of it. */
    public ValueSet(Iterable<?> candidates, Class<?> type) {
        for (Object candidate : candidates) {
            if (candidate == null) {
                hadNull = true;
            } else if (type.isInstance(candidate)
                    && (!isHashed(candidate) || keys.put(ValueEquality.keyOfEquals(candidate), true) == null)) {
                values.add(candidate);
            }
        }
    }

    /** The values, in their first order, without null. */
    public List<Object> values() {
        return values;
    }

    public boolean contains(Object value) {
        if (isHashed(value)) {
            return keys.containsKey(ValueEquality.keyOfEquals(value));
        }
        return byOwnEquals
                .computeIfAbsent(value.getClass(), type -> new OwnEqualsIndex(type, values))
                .contains(value);
    }

    /** A list does not ask for hash codes, so an object with an {@code equals} of its own is not found by its own. */
    private static boolean isHashed(Object value) {
        return value instanceof String
                || value instanceof Integer
                || value instanceof Long
                || EqualsKind.of(value.getClass()) != EqualsKind.OWN;
    }

    /** Whether null was among the candidates. Preparation has dealt with it before a back end sees the set. */
    public boolean hadNull() {
        return hadNull;
    }
}
