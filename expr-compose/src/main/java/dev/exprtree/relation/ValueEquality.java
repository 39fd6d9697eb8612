package dev.exprtree.relation;

import dev.exprtree.Expr;
import dev.exprtree.effects.Immutables;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.row.Row;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Equality as a database has it: decimals by numeric value, rows by their properties, lists and arrays by their
 * elements. A class that defines {@code equals} itself is trusted, unless that only compares
 * its properties and one is a decimal.
 */
public final class ValueEquality {
    /** Hashing stops here, which also ends it on rows that refer to each other. */
    private static final int HASH_DEPTH = 2;

    private static final ClassValue<Optional<Function<Object, Object[]>>> PARTS = new ClassValue<>() {
        @Override
        protected Optional<Function<Object, Object[]>> computeValue(Class<?> type) {
            return isComparedByProperties(type) ? Optional.of(partsReader(type)) : Optional.empty();
        }
    };

    private ValueEquality() {}

    /** Whether {@code equals} and {@code hashCode} are known to be right for every value of this static type. */
    public static boolean isPlain(Class<?> type) {
        return isValue(type) && type != BigDecimal.class && type != BigInteger.class;
    }

    /** Whether this is one of the immutable types that a column holds, whose identity means nothing. */
    public static boolean isValue(Class<?> type) {
        return Immutables.isValue(type);
    }

    /** Whether objects of exactly this class are equal when their properties are. */
    public static boolean isComparedByProperties(Class<?> type) {
        List<ClassProperty> properties = ClassStructure.of(type).properties();
        if (properties.isEmpty() || type == Row.class) {
            return false;
        }
        return OwnEquals.isAbsent(type)
                || (properties.stream().anyMatch(property -> property.type() == BigDecimal.class)
                        && OwnEquals.comparesProperties(type));
    }

    /** An object whose own {@code equals} and {@code hashCode} are this equality. */
    public static @Nullable Object key(@Nullable Object value) {
        if (value == null || value instanceof String || value instanceof Integer || value instanceof Long) {
            return value;
        }
        return isPlain(value.getClass()) ? value : new Key(value, hash(value));
    }

    public static int hash(@Nullable Object value) {
        return hash(value, HASH_DEPTH);
    }

    private static int hash(@Nullable Object value, int depth) {
        if (value == null) {
            return 0;
        }
        if (value instanceof BigDecimal decimal) {
            // Through the unscaled digits: before Java 21, doubleValue() could differ between two scales of one number.
            return decimal.stripTrailingZeros().hashCode();
        }
        Object[] parts = parts(value);
        if (parts == null) {
            return value instanceof byte[] bytes ? Arrays.hashCode(bytes) : value.hashCode();
        }
        int hash = 1;
        for (int i = 0; depth > 0 && i < parts.length; i++) {
            hash = hash * 31 + hash(parts[i], depth - 1);
        }
        return hash;
    }

    public static boolean equal(@Nullable Object left, @Nullable Object right) {
        if (left == right || left == null || right == null) {
            return left == right;
        }
        return (left instanceof String || left instanceof Number) ? equalLeaves(left, right) : equalGraphs(left, right);
    }

    private static boolean equalLeaves(Object left, Object right) {
        return (left instanceof BigDecimal a && right instanceof BigDecimal b)
                ? a.compareTo(b) == 0
                : Objects.deepEquals(left, right);
    }

    /** Iterative, and each pair once, as rows may form long chains and cycles. */
    private static boolean equalGraphs(Object left, Object right) {
        Deque<Pair> pending = new ArrayDeque<>(4);
        Set<Pair> seen = null;
        for (Pair pair = new Pair(left, right); pair != null; pair = pending.poll()) {
            Object[] lefts = parts(pair.left);
            Object[] rights = parts(pair.right);
            if (lefts == null || rights == null) {
                if (!equalLeaves(pair.left, pair.right)) {
                    return false;
                }
                continue;
            }
            boolean sameKind = pair.left.getClass() == pair.right.getClass()
                    || (pair.left instanceof List<?> && pair.right instanceof List<?>);
            if (!sameKind || lefts.length != rights.length) {
                return false;
            }
            for (int i = 0; i < lefts.length; i++) {
                Object a = lefts[i];
                Object b = rights[i];
                if (a == b) {
                    continue;
                }
                if (a == null || b == null || a instanceof String || a instanceof Number) {
                    if (!equal(a, b)) {
                        return false;
                    }
                } else {
                    seen = seen == null ? new HashSet<>() : seen;
                    Pair next = new Pair(a, b);
                    if (seen.add(next)) {
                        pending.add(next);
                    }
                }
            }
        }
        return true;
    }

    static Object @Nullable [] parts(Object value) {
        if (value instanceof String || value instanceof Number) {
            return null;
        } else if (value instanceof Row row) {
            return Stream.concat(row.values().stream(), Stream.of(row.layout())).toArray();
        } else if (value instanceof List<?> list) {
            return list.toArray();
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return new Object[] {entry.getKey(), entry.getValue()};
        } else if (value instanceof Object[] array) {
            return array;
        }
        Optional<Function<Object, Object[]>> reader = PARTS.get(value.getClass());
        return reader.isPresent() ? reader.get().apply(value) : null;
    }

    private static Function<Object, Object[]> partsReader(Class<?> type) {
        Parameter row = Nodes.parameter("row", type);
        List<Node> reads = ClassStructure.of(type).properties().stream()
                .map(property -> Nodes.coerce(property.read(row), Object.class))
                .toList();
        return Expr.<Function<Object, Object[]>>of(
                        Nodes.lambda(Function.class, List.of(row), Nodes.array(Object[].class, reads)))
                .compile();
    }

    private record Key(Object value, int hash) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            return KeyOrder.compare(value, other.value);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && hash == that.hash && equal(value, that.value);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private record Pair(Object left, Object right) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Pair that && left == that.left && right == that.right;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(left) * 31 + System.identityHashCode(right);
        }
    }
}
