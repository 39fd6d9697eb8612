package dev.exprtree.text;

import dev.exprtree.access.Getters;
import dev.exprtree.shape.Slot;
import dev.exprtree.text.CheckedOperand.Literal;
import dev.exprtree.text.CheckedOperand.Typed;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Binary.Operator;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes comparisons as the Java that a person would: by value, and for equality safe against null. */
final class TypedComparisons {
    private static final Method OBJECTS_EQUALS = Types.method(Objects.class, "equals", Object.class, Object.class);
    private static final Method TEXT_EQUALS = Types.method(String.class, "equals", Object.class);
    private static final Method COMPARE_TO = Types.method(Comparable.class, "compareTo", Object.class);

    /** An operand of up to this many nodes is repeated in its test for null; a larger one goes into a variable. */
    private static final int SMALL = 24;

    /** SQL has no variables and repeats their values, so its size is exponential in how deep they nest. */
    private static final int MOST_NESTED_VARIABLES = 3;

    private final Typer typer;
    private final Set<Node> variables = Collections.newSetFromMap(new IdentityHashMap<>());

    TypedComparisons(Typer typer) {
        this.typer = typer;
    }

    Node order(Operator operator, CheckedOperand left, CheckedOperand right) {
        for (CheckedOperand side : List.of(left, right)) {
            if (side instanceof Literal && side.isNull()) {
                throw side.span().refuse("Nothing is greater or less than null", "Test for it with == or !=.");
            }
        }
        Class<?> common = typer.common(left, right);
        Class<?> type = TimeText.isOnTimeLine(common) ? Instant.class : Numbers.kind(common);
        if (Numbers.isNumber(type) && type.isPrimitive()) {
            return Nodes.binary(operator, typer.as(left, type), typer.as(right, type));
        }
        requireOrdered(left instanceof Typed ? left : right, type);
        return compare(operator, typer.as(left, Types.box(type)), typer.as(right, Types.box(type)));
    }

    static void requireOrdered(CheckedOperand operand, Class<?> type) {
        if (type == Comparable.class || !Comparable.class.isAssignableFrom(Types.box(type))) {
            throw operand.span()
                    .refuse(
                            operand.span().quoted() + " is " + Conversions.describe(type) + ", which has no order",
                            "Use a number, a text or a date.");
        }
    }

    private static Node compare(Operator operator, Node left, Node right) {
        Method method = Arrays.stream(left.type().getMethods())
                .filter(each -> each.getName().equals("compareTo")
                        && !each.isBridge()
                        && each.getParameterCount() == 1
                        && each.getParameterTypes()[0].isAssignableFrom(right.type())
                        && Types.isPlatform(each.getDeclaringClass()))
                .findFirst()
                .orElse(COMPARE_TO);
        return Nodes.binary(operator, Nodes.call(left, method, right), Nodes.constant(0));
    }

    Node notEqual(CheckedOperand left, CheckedOperand right) {
        Node equal = equal(left, right);
        return equal instanceof Binary test && test.operator() == Operator.EQUAL
                ? Nodes.binary(Operator.NOT_EQUAL, test.left(), test.right())
                : Nodes.not(equal);
    }

    Node equal(CheckedOperand first, CheckedOperand second) {
        CheckedOperand left = second.type() == String.class ? asTyped(first) : first;
        CheckedOperand right = first.type() == String.class ? asTyped(second) : second;
        Class<?> common = typer.common(left, right);
        if (left.isNull() || right.isNull()) {
            return isNull(left.isNull() ? right : left);
        }
        Class<?> type = TimeText.isOnTimeLine(common) ? Instant.class : Types.unbox(common);
        if (type.isEnum()) {
            return Nodes.binary(Operator.EQUAL, typer.as(left, type), typer.as(right, type));
        } else if (equalsIsExact(type, left) && equalsIsExact(type, right)) {
            Node a = typer.as(left, Types.box(type));
            Node b = typer.as(right, Types.box(type));
            // The direct call is a tenth faster on a short filter.
            return type == String.class && b instanceof Slot && !typer.mayBeNull(b)
                    ? Nodes.call(b, TEXT_EQUALS, a)
                    : Nodes.call(null, OBJECTS_EQUALS, a, b);
        }
        Span span = left.span().through(right.span());
        return once(
                unconverted(left, type),
                span,
                a -> once(
                        unconverted(right, type),
                        span,
                        b -> guarded(a, b, typer.convert(a, type, span), typer.convert(b, type, span))));
    }

    /** Against text, a number stands for its digits as typed: {@code zip == 01234}. */
    static CheckedOperand asTyped(CheckedOperand operand) {
        boolean isDigits = operand instanceof Literal literal
                && literal.value() instanceof BigDecimal
                && operand.span().source().chars().allMatch(c -> c >= '0' && c <= '9');
        return isDigits ? new Literal(operand.span(), operand.span().source(), String.class) : operand;
    }

    /** Whether {@code Objects.equals} gives the answer with no conversion, which null would not survive. */
    private static boolean equalsIsExact(Class<?> type, CheckedOperand operand) {
        if (type == BigDecimal.class || type == double.class || type == float.class) {
            return false;
        }
        return !(operand instanceof Typed)
                || type == char.class
                || Types.box(type).isAssignableFrom(operand.type());
    }

    private Node unconverted(CheckedOperand operand, Class<?> type) {
        return operand instanceof Typed ? typer.alone(operand) : typer.as(operand, type);
    }

    private Node isNull(CheckedOperand operand) {
        if (operand instanceof Literal || operand instanceof CheckedOperand.Argument) {
            return Nodes.constant(operand.isNull());
        }
        Node value = typer.alone(operand);
        return typer.mayBeNull(value) ? Nodes.isNull(witness(value)) : Nodes.constant(false);
    }

    private Node guarded(Node left, Node right, Node a, Node b) {
        Node same = a.type().isPrimitive()
                ? Nodes.binary(Operator.EQUAL, a, b)
                : a.type() == BigDecimal.class ? compare(Operator.EQUAL, a, b) : Nodes.call(null, OBJECTS_EQUALS, a, b);
        List<Node> witnesses = Stream.of(left, right)
                .filter(typer::mayBeNull)
                .map(TypedComparisons::witness)
                .toList();
        List<Node> tests = new ArrayList<>();
        witnesses.forEach(
                each -> tests.add(Nodes.binary(Operator.NOT_EQUAL, each, Nodes.constant(null, Object.class))));
        tests.add(same);
        Node present = Nodes.logical(Logical.Operator.AND, tests);
        return witnesses.size() < 2
                ? present
                : Nodes.or(present, Nodes.and(Nodes.isNull(witnesses.get(0)), Nodes.isNull(witnesses.get(1))));
    }

    /** A reference that is null exactly when the value is: for a primitive property, its owner. */
    private static Node witness(Node value) {
        boolean isProperty =
                value.type().isPrimitive() && Getters.propertyReadBy(value).isPresent();
        return isProperty ? value.children().get(0) : Nodes.convert(value, Types.box(value.type()));
    }

    private Node once(Node value, Span where, UnaryOperator<Node> use) {
        if (value.size() <= SMALL || !typer.mayBeNull(value)) {
            return use.apply(value);
        } else if (nestedVariables(value) >= MOST_NESTED_VARIABLES) {
            throw where.refuse(
                    "Too many tests of equality are nested in each other's operands",
                    "Join them with && or || instead.");
        }
        Parameter variable = Nodes.parameter("value", Types.box(value.type()));
        Node let = Nodes.let(variable, Nodes.convert(value, variable.type()), use.apply(variable));
        variables.add(let);
        return let;
    }

    private int nestedVariables(Node node) {
        int deepest = 0;
        for (Node child : node.children()) {
            deepest = Math.max(deepest, nestedVariables(child));
        }
        return deepest + (variables.contains(node) ? 1 : 0);
    }
}
