package dev.exprtree.prepare.evaluate;

import dev.exprtree.relation.Compare;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Equal.Nulls;
import dev.exprtree.relation.EqualsKind;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.ValueEquality;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Gives the many ways in which Java compares values one form: {@link Equal} or {@link Compare}. */
public final class Equalities {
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

    private final Evaluator evaluator;

    Equalities(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    Node binary(Binary node, Node left, Node right) {
        Binary.Operator operator = node.operator();
        if (!node.left().type().isPrimitive()) {
            Node same = sameReference(node, left, right);
            return operator == Binary.Operator.EQUAL ? same : evaluator.simplifier.not(same);
        }
        Node comparison = !operator.isComparison()
                ? null
                : isZero(right)
                        ? comparedToZero(operator, left)
                        : isZero(left) ? comparedToZero(mirror(operator), right) : null;
        if (comparison != null) {
            return comparison.at(node.location());
        } else if (node.type() == boolean.class
                && (operator == Binary.Operator.AND || operator == Binary.Operator.OR)
                && !evaluator.known.isKnown(right)
                && !evaluator.placement().mayDrop(right)) {
            // A back end may stop at the left operand, where Java evaluates both.
            return evaluator.applications.sharing(
                    left,
                    first -> evaluator.applications.having(
                            right, second -> evaluator.operation(node, List.of(first, second))));
        }
        return evaluator.operation(node, List.of(left, right));
    }

    private Node sameReference(Binary node, Node left, Node right) {
        if (left instanceof Null || right instanceof Null) {
            return evaluator.simplifier.isNull(left instanceof Null ? right : left);
        } else if (ValueEquality.isValue(left.type()) || ValueEquality.isValue(right.type())) {
            return equal(Nulls.SAME, left, right).at(node.location());
        }
        Node same = evaluator.operation(
                Nodes.binary(Binary.Operator.EQUAL, left, right).at(node.location()), List.of(left, right));
        if (same instanceof Binary forced
                && !evaluator.known.isKnown(same)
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
                || evaluator.known.isKnown(node)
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
    public @Nullable Node temporalTest(Method method, List<Node> operands) {
        Binary.Operator operator = TEMPORAL_TESTS.get(method.getName());
        return (operator != null
                        && operands.size() == 2
                        && method.getDeclaringClass().getPackageName().startsWith("java.time"))
                ? ordered(operator, evaluator.force(operands.get(0)), evaluator.force(operands.get(1)))
                : null;
    }

    /** Compares two forced references; null if their type has no order that every back end knows. */
    @Nullable
    Node ordered(Binary.Operator operator, Node left, Node right) {
        if (left instanceof Null || right instanceof Null) {
            return new Null(boolean.class);
        }
        Class<?> type = KnownValues.isPresent(left) ? right.type() : left.type();
        Node first = KnownValues.isPresent(left) ? evaluator.known.as(left, type) : left;
        Node second = KnownValues.isPresent(right) ? evaluator.known.as(right, type) : right;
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

    /** {@code left.equals(right)} or {@code Objects.equals}. The receiver stays on the left unless both are values. */
    public Node equal(Nulls nulls, Node leftValue, Node rightValue) {
        Simplifier simplifier = evaluator.simplifier;
        Node boxedLeft = simplifier.convert(leftValue, Object.class);
        Node boxedRight = simplifier.convert(rightValue, Object.class);
        if (evaluator.known.isKnown(boxedLeft) && evaluator.known.isKnown(boxedRight)) {
            Node test = new Equal(nulls, boxedLeft, boxedRight);
            return evaluator.operation(test, test.children());
        }
        Node left = evaluator.force(boxedLeft);
        Node right = evaluator.force(boxedRight);
        if (left instanceof Fail || right instanceof Fail) {
            return simplifier.convert(left instanceof Fail ? left : right, boolean.class);
        } else if (right instanceof Null && nulls == Nulls.RECEIVER && KnownValues.isPresent(left)) {
            return Simplifier.FALSE;
        } else if (KnownValues.isPresent(left) || KnownValues.isPresent(right)) {
            boolean leftIsPresent = KnownValues.isPresent(left);
            Node test = leftIsPresent ? equalToPresent(right, left, true) : equalToPresent(left, right, false);
            return (nulls == Nulls.SAME || (nulls == Nulls.RECEIVER && leftIsPresent)) ? simplifier.isTrue(test) : test;
        } else if (left instanceof Null || right instanceof Null || areDisjoint(left.type(), right.type())) {
            Node never = simplifier.unlessNull(left, Simplifier.FALSE);
            return switch (nulls) {
                case SAME -> simplifier.and(simplifier.isNull(left), simplifier.isNull(right));
                case RECEIVER -> never;
                case UNKNOWN -> simplifier.unlessNull(right, never);
            };
        }
        return evaluator.admit(new Equal(nulls, left, right));
    }

    private Node equalToPresent(Node value, Node present, boolean presentIsReceiver) {
        if (value instanceof Null) {
            return new Null(boolean.class);
        }
        boolean isValue = ValueEquality.isValue(value.type());
        Node narrowed =
                value.type().isAssignableFrom(present.type()) ? present : evaluator.known.as(present, value.type());
        if (narrowed == null && isValue && !(presentIsReceiver && hasOwnEquals(present))) {
            return evaluator.simplifier.unlessNull(value, Simplifier.FALSE);
        }
        Node other = Objects.requireNonNullElse(narrowed, present);
        return evaluator.admit(
                (presentIsReceiver && (narrowed == null || !isValue))
                        ? new Equal(Nulls.UNKNOWN, other, value)
                        : new Equal(Nulls.UNKNOWN, value, other));
    }

    private boolean hasOwnEquals(Node present) {
        return !ValueEquality.isValue(present.type())
                && evaluator.known.decide(present, object -> EqualsKind.of(object.getClass()) == EqualsKind.OWN);
    }

    /** An Integer never equals a Long, whatever a database would say. */
    private static boolean areDisjoint(Class<?> left, Class<?> right) {
        return !left.isAssignableFrom(right)
                && !right.isAssignableFrom(left)
                && ValueEquality.isValue(left)
                && ValueEquality.isValue(right);
    }
}
