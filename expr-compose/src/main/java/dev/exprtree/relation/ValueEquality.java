package dev.exprtree.relation;

import dev.exprtree.Expr;
import dev.exprtree.effects.Immutables;
import dev.exprtree.effects.ReadsOnly;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.row.Row;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.AbstractList;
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
 * The two equalities of a query. In both, decimals are equal by numeric value, also inside lists, entries and records.
 * Keys are equal when their properties are, even in a class with no {@code equals}, and arrays when their elements are.
 * A call of {@code equals} in a lambda runs the real method, unless {@link EqualsKind} knows that it compares by value.
 */
public final class ValueEquality implements ReadsOnly {
    /** Hashing stops here, which also ends it on rows that refer to each other. */
    private static final int HASH_DEPTH = 2;

    private static final int DEEPEST_DECIMAL = 4;

    /** A class that overrides {@code equals} and not {@code hashCode} cannot be hashed. */
    private static final ClassValue<Boolean> IS_HASHABLE = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Types.method(type, "equals", Object.class)
                    .getDeclaringClass()
                    .isAssignableFrom(Types.method(type, "hashCode").getDeclaringClass());
        }
    };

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

    public static boolean isEquals(Method method) {
        return method.getName().equals("equals")
                && !Modifier.isStatic(method.getModifiers())
                && Arrays.equals(method.getParameterTypes(), new Class<?>[] {Object.class});
    }

    /** Whether, as keys, objects of exactly this class are equal when their properties are. */
    public static boolean isComparedByProperties(Class<?> type) {
        List<ClassProperty> properties = ClassStructure.of(type).properties();
        if (properties.isEmpty() || type == Row.class) {
            return false;
        }
        EqualsKind kind = EqualsKind.of(type);
        return kind == EqualsKind.IDENTITY
                || (kind == EqualsKind.BY_VALUE
                        && (EqualsKind.isGenerated(type)
                                || properties.stream().anyMatch(property -> property.type() == BigDecimal.class)));
    }

    /** An object whose own {@code equals} and {@code hashCode} are this equality. */
    public static @Nullable Object key(@Nullable Object value) {
        if (value == null || value instanceof String || value instanceof Integer || value instanceof Long) {
            return value;
        }
        return isPlain(value.getClass()) ? value : new Key(value, hash(value), true);
    }

    /** An object that equals another as {@link #equalsCall} has it. */
    public static @Nullable Object keyOfEquals(@Nullable Object value) {
        return (value == null || isPlain(value.getClass()))
                ? value
                : new Key(value, hash(value, HASH_DEPTH, false), false);
    }

    /** A key that is the same for all the objects that {@link #equalsCall} could find equal to this one. */
    public static @Nullable Object bucketOf(@Nullable Object value) {
        try {
            return (value == null
                            || isValue(value.getClass())
                            || EqualsKind.of(value.getClass()) == EqualsKind.BY_VALUE)
                    ? value
                    : Integer.valueOf(hash(value, HASH_DEPTH, false));
        } catch (RuntimeException unhashable) {
            // The query as written asks for no hash code, and a guard may keep this object from equals.
            return 0;
        }
    }

    /** Whether a decimal's scale could keep the real {@code equals} from agreeing with {@link #equalsCall}. */
    static boolean holdsADecimal(@Nullable Object value) {
        return holdsADecimal(value, DEEPEST_DECIMAL);
    }

    private static boolean holdsADecimal(@Nullable Object value, int depth) {
        Object[] parts = (value == null || depth == 0) ? null : parts(value, false);
        return parts == null
                ? value instanceof BigDecimal
                : Arrays.stream(parts).anyMatch(part -> holdsADecimal(part, depth - 1));
    }

    public static int hash(@Nullable Object value) {
        return hash(value, HASH_DEPTH, true);
    }

    private static int hash(@Nullable Object value, int depth, boolean asKey) {
        if (value == null) {
            return 0;
        }
        if (value instanceof BigDecimal decimal) {
            // Through the unscaled digits: before Java 21, doubleValue() could differ between two scales of one number.
            return decimal.stripTrailingZeros().hashCode();
        }
        Object[] parts = parts(value, asKey);
        if (parts == null) {
            return value instanceof byte[] bytes
                    ? Arrays.hashCode(bytes)
                    : (asKey || IS_HASHABLE.get(value.getClass())) ? value.hashCode() : 0;
        }
        int hash = 1;
        for (int i = 0; depth > 0 && i < parts.length; i++) {
            hash = hash * 31 + hash(parts[i], depth - 1, asKey);
        }
        return hash;
    }

    /** Whether the two are the same key. */
    public static boolean equal(@Nullable Object left, @Nullable Object right) {
        return equal(left, right, true);
    }

    /** {@code Objects.equals} as a query's lambda means it. */
    public static boolean equalsCall(@Nullable Object receiver, @Nullable Object argument) {
        return equal(receiver, argument, false);
    }

    private static boolean equal(@Nullable Object left, @Nullable Object right, boolean asKey) {
        if (left == right || left == null || right == null) {
            return left == right;
        }
        return (left instanceof String || left instanceof Number)
                ? equalLeaves(left, right, asKey)
                : equalGraphs(left, right, asKey);
    }

    private static boolean equalLeaves(Object left, Object right, boolean asKey) {
        if (left instanceof BigDecimal a && right instanceof BigDecimal b) {
            return a.compareTo(b) == 0;
        }
        return (asKey || left instanceof byte[]) ? Objects.deepEquals(left, right) : left.equals(right);
    }

    /** Iterative, and each pair once, as rows may form long chains and cycles. */
    private static boolean equalGraphs(Object left, Object right, boolean asKey) {
        Deque<Pair> pending = new ArrayDeque<>(4);
        Set<Pair> seen = null;
        for (Pair pair = new Pair(left, right); pair != null; pair = pending.poll()) {
            boolean sameKind = pair.left.getClass() == pair.right.getClass()
                    || (pair.left instanceof List<?> && pair.right instanceof List<?>)
                    || (pair.left instanceof Map.Entry<?, ?> && pair.right instanceof Map.Entry<?, ?>);
            Object[] lefts = sameKind ? parts(pair.left, asKey) : null;
            Object[] rights = lefts == null ? null : parts(pair.right, asKey);
            if (lefts == null || rights == null) {
                if (!equalLeaves(pair.left, pair.right, asKey)) {
                    return false;
                }
                continue;
            }
            if (lefts.length != rights.length) {
                return false;
            }
            for (int i = 0; i < lefts.length; i++) {
                Object a = lefts[i];
                Object b = rights[i];
                if (a == b) {
                    continue;
                }
                if (a == null || b == null || a instanceof String || a instanceof Number) {
                    if (!equal(a, b, asKey)) {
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

    static Object @Nullable [] parts(Object value, boolean asKey) {
        if (value instanceof String || value instanceof Number) {
            return null;
        } else if (value instanceof Row row) {
            return Stream.concat(row.values().stream(), Stream.of(row.layout())).toArray();
        } else if (value instanceof List<?> list) {
            return keepsTheContract(list) ? list.toArray() : null;
        } else if (value instanceof Map.Entry<?, ?> entry
                && !value.getClass().isRecord()
                && EqualsKind.of(value.getClass()) != EqualsKind.IDENTITY) {
            return new Object[] {entry.getKey(), entry.getValue()};
        } else if (!asKey && EqualsKind.of(value.getClass()) == EqualsKind.IDENTITY) {
            return null;
        } else if (value instanceof Object[] array) {
            return array;
        }
        Optional<Function<Object, Object[]>> reader = PARTS.get(value.getClass());
        return reader.isPresent() ? reader.get().apply(value) : null;
    }

    /** A list that replaces the {@code equals} of one of the JDK's means something else by it. */
    private static boolean keepsTheContract(List<?> list) {
        return !(list instanceof AbstractList<?>)
                || EqualsKind.of(list.getClass()) != EqualsKind.OWN
                || Types.isPlatform(
                        Types.method(list.getClass(), "equals", Object.class).getDeclaringClass());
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

    private record Key(Object value, int hash, boolean asKey) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            return KeyOrder.compare(value, other.value);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && hash == that.hash && equal(value, that.value, asKey);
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
