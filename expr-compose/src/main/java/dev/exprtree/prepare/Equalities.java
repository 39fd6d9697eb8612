package dev.exprtree.prepare;

import dev.exprtree.relation.Compare;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Equal.Nulls;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.In;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.relation.ValueSet;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives the many ways in which Java compares values one form: {@link Equal}, {@link Compare} or {@link In}. */
final class Equalities {
    private static final Set<Class<?>> ORDERED_AS_EQUAL = Set.of(
            String.class,
            BigDecimal.class,
            BigInteger.class,
            UUID.class,
            LocalDate.class,
            LocalTime.class,
            LocalDateTime.class,
            Instant.class);
    private static final Map<String, Binary.Operator> TEMPORAL_TESTS = Map.of(
            "isBefore", Binary.Operator.LESS, "isAfter", Binary.Operator.GREATER, "isEqual", Binary.Operator.EQUAL);

    private final Preparer preparer;

    Equalities(Preparer preparer) {
        this.preparer = preparer;
    }

    Node binary(Binary node, Node left, Node right) {
        Binary.Operator operator = node.operator();
        if (!node.left().type().isPrimitive()) {
            Node same = sameReference(node, left, right);
            return operator == Binary.Operator.EQUAL ? same : preparer.simplifier.not(same);
        }
        Node comparison = !operator.isComparison()
                ? null
                : isZero(right)
                        ? comparedToZero(operator, left)
                        : isZero(left) ? comparedToZero(mirror(operator), right) : null;
        return comparison != null ? comparison.at(node.location()) : preparer.operation(node, List.of(left, right));
    }

    private Node sameReference(Binary node, Node left, Node right) {
        if (left instanceof Null || right instanceof Null) {
            return preparer.simplifier.isNull(left instanceof Null ? right : left);
        } else if (ValueEquality.isValue(left.type()) || ValueEquality.isValue(right.type())) {
            return equal(Nulls.SAME, left, right).at(node.location());
        }
        Node same = preparer.operation(
                Nodes.binary(Binary.Operator.EQUAL, left, right).at(node.location()), List.of(left, right));
        if (same instanceof Binary forced
                && !preparer.known.isKnown(same)
                && (forced.left() instanceof Null || forced.right() instanceof Null)) {
            return sameReference(node, forced.left(), forced.right());
        }
        return same;
    }

    private static boolean isZero(Node node) {
        return node instanceof Constant constant && Objects.equals(constant.value(), 0);
    }

    private static Binary.Operator mirror(Binary.Operator operator) {
        return switch (operator) {
            case LESS -> Binary.Operator.GREATER;
            case LESS_OR_EQUAL -> Binary.Operator.GREATER_OR_EQUAL;
            case GREATER -> Binary.Operator.LESS;
            case GREATER_OR_EQUAL -> Binary.Operator.LESS_OR_EQUAL;
            default -> operator;
        };
    }

    /** {@code a.compareTo(b) < 0} and {@code Integer.compare(a, b) < 0} are {@code a < b}. */
    private @Nullable Node comparedToZero(Binary.Operator operator, Node node) {
        if (!(node instanceof Call call)
                || preparer.known.isKnown(node)
                || node.children().size() != 2) {
            return null;
        }
        Node left = call.children().get(0);
        Node right = call.children().get(1);
        Method method = call.method();
        if (method.getName().equals("compare")
                && (method.getDeclaringClass() == Integer.class || method.getDeclaringClass() == Long.class)) {
            return Nodes.binary(operator, left, right);
        }
        return (method.getName().equals("compareTo") && call.target() != null) ? ordered(operator, left, right) : null;
    }

    /** {@code a.isBefore(b)} and its kin; null for any other call. */
    @Nullable
    Node temporalTest(Method method, List<Node> operands) {
        Binary.Operator operator = TEMPORAL_TESTS.get(method.getName());
        return (operator != null
                        && operands.size() == 2
                        && method.getDeclaringClass().getPackageName().startsWith("java.time"))
                ? ordered(operator, preparer.force(operands.get(0)), preparer.force(operands.get(1)))
                : null;
    }

    /** Compares two forced references; null if their type has no order that every back end knows. */
    @Nullable
    Node ordered(Binary.Operator operator, Node left, Node right) {
        if (left instanceof Null || right instanceof Null) {
            return new Null(boolean.class);
        }
        Class<?> type = KnownValues.isPresent(left) ? right.type() : left.type();
        Node first = KnownValues.isPresent(left) ? preparer.known.as(left, type) : left;
        Node second = KnownValues.isPresent(right) ? preparer.known.as(right, type) : right;
        if (first == null || second == null || second.type() != type || !isOrdered(type)) {
            return null;
        }
        return switch (operator) {
            case EQUAL -> new Equal(Nulls.UNKNOWN, first, second);
            case NOT_EQUAL -> Nodes.not(new Equal(Nulls.UNKNOWN, first, second));
            default -> new Compare(operator, first, second);
        };
    }

    static boolean isOrdered(Class<?> type) {
        return ORDERED_AS_EQUAL.contains(type) || Types.isBox(type) || type.isEnum();
    }

    /** {@code equals} or {@code Objects.equals}; null if that is identity, which only a call can tell in memory. */
    @Nullable
    Node equalsCall(Nulls nulls, Node left, Node right) {
        Class<?> type = left.type();
        boolean isIdentity = !type.isInterface()
                && type != Object.class
                && !type.isArray()
                && !type.isPrimitive()
                && Types.method(type, "equals", Object.class).getDeclaringClass() == Object.class;
        return (isIdentity && preparer.planner.runsJava()) ? null : equal(nulls, left, right);
    }

    Node equal(Nulls nulls, Node leftValue, Node rightValue) {
        Simplifier simplifier = preparer.simplifier;
        Node boxedLeft = simplifier.convert(leftValue, Object.class);
        Node boxedRight = simplifier.convert(rightValue, Object.class);
        if (preparer.known.isKnown(boxedLeft) && preparer.known.isKnown(boxedRight)) {
            return preparer.known.mark(new Equal(nulls, boxedLeft, boxedRight));
        }
        Node left = preparer.force(boxedLeft);
        Node right = preparer.force(boxedRight);
        if (left instanceof Fail || right instanceof Fail) {
            return simplifier.convert(left instanceof Fail ? left : right, boolean.class);
        } else if (KnownValues.isPresent(left) || KnownValues.isPresent(right)) {
            boolean leftIsPresent = KnownValues.isPresent(left);
            Node test = equalToPresent(leftIsPresent ? right : left, leftIsPresent ? left : right);
            return (nulls == Nulls.SAME || (nulls == Nulls.RECEIVER && leftIsPresent)) ? simplifier.isTrue(test) : test;
        } else if (left instanceof Null || right instanceof Null || areDisjoint(left.type(), right.type())) {
            Node never = simplifier.unlessNull(left, Simplifier.FALSE);
            return switch (nulls) {
                case SAME -> simplifier.and(simplifier.isNull(left), simplifier.isNull(right));
                case RECEIVER -> never;
                case UNKNOWN -> simplifier.unlessNull(right, never);
            };
        }
        return new Equal(nulls, left, right);
    }

    private Node equalToPresent(Node value, Node present) {
        if (value.type().isAssignableFrom(present.type()) || !ValueEquality.isValue(value.type())) {
            Node narrowed = preparer.known.as(present, value.type());
            return new Equal(
                    Nulls.UNKNOWN,
                    value,
                    (narrowed == null || value.type().isAssignableFrom(present.type())) ? present : narrowed);
        }
        Node narrowed = preparer.known.as(present, value.type());
        return narrowed == null
                ? preparer.simplifier.unlessNull(value, Simplifier.FALSE)
                : new Equal(Nulls.UNKNOWN, value, narrowed);
    }

    /** An Integer never equals a Long, whatever a database would say. */
    private static boolean areDisjoint(Class<?> left, Class<?> right) {
        return left != right && ValueEquality.isValue(left) && ValueEquality.isValue(right);
    }

    private enum Contents {
        NONE,
        NULL_ONLY,
        VALUES,
        VALUES_AND_NULL
    }

    /** {@code collection.contains(value)} for a known collection; null if the collection has its own idea of equality. */
    @Nullable
    Node contains(Node collection, Node candidate) {
        Simplifier simplifier = preparer.simplifier;
        KnownValues known = preparer.known;
        Node elements = known.evaluate(collection);
        if (!KnownValues.isPresent(elements)) {
            return simplifier.convert(elements, boolean.class);
        }
        Node value = preparer.force(simplifier.convert(candidate, Object.class));
        Class<?> type = value.type();
        boolean javaKnowsBest =
                preparer.planner.runsJava() && !ValueEquality.isValue(type) && !type.isRecord() && type != Object.class;
        if (javaKnowsBest || known.decide(elements, Equalities::hasOwnEquality)) {
            return null;
        }
        Function<@Nullable Object[], Object> reader = KnownValues.reader(elements);
        Slot set = known.compute(ValueSet.class, values -> new ValueSet((Collection<?>) reader.apply(values), type));
        Contents contents = known.decide(set, given -> {
            ValueSet values = (ValueSet) given;
            return Contents.values()[(values.values().isEmpty() ? 0 : 2) + (values.hadNull() ? 1 : 0)];
        });
        return switch (contents) {
            case NONE -> Simplifier.FALSE;
            case NULL_ONLY -> simplifier.isNull(value);
            case VALUES -> new IsTrue(new In(value, set));
            case VALUES_AND_NULL ->
                preparer.applications.sharing(
                        value, shared -> simplifier.or(simplifier.isNull(shared), new IsTrue(new In(shared, set))));
        };
    }

    static boolean hasOwnEquality(Object collection) {
        if (collection instanceof SortedSet<?> sorted) {
            return isOwnOrder(sorted.comparator());
        } else if (collection instanceof List<?>) {
            return false;
        }
        // An unmodifiable or synchronized view hides its set's class, but hands out that set's spliterator.
        Spliterator<?> elements = ((Collection<?>) collection).spliterator();
        return (elements.hasCharacteristics(Spliterator.SORTED) && isOwnOrder(elements.getComparator()))
                || elements.getClass().getEnclosingClass() == IdentityHashMap.class;
    }

    private static boolean isOwnOrder(@Nullable Comparator<?> order) {
        return order != null && !order.equals(Comparator.naturalOrder()) && !order.equals(Comparator.reverseOrder());
    }
}
