package dev.exprtree.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An arithmetic or bitwise operation, or a comparison. Both operands have the same promoted type (int, long, float or double), except that a shift distance is an int and that equality also takes two booleans or two references. */
public final class Binary extends Node {
    /** The operations. */
    public enum Operator {
        /** Addition of numbers. */
        ADD("+"),
        /** Subtraction. */
        SUBTRACT("-"),
        /** Multiplication. */
        MULTIPLY("*"),
        /** Division. */
        DIVIDE("/"),
        /** The remainder. */
        REMAINDER("%"),
        /** The left shift. */
        SHIFT_LEFT("<<"),
        /** The signed right shift. */
        SHIFT_RIGHT(">>"),
        /** The unsigned right shift. */
        SHIFT_RIGHT_UNSIGNED(">>>"),
        /** And, of bits or of booleans, with no short-circuit. */
        AND("&"),
        /** Or, of bits or of booleans, with no short-circuit. */
        OR("|"),
        /** Exclusive or, of bits or of booleans. */
        XOR("^"),
        /** Equality; identity for references. */
        EQUAL("=="),
        /** The opposite of equality. */
        NOT_EQUAL("!="),
        /** Less than. */
        LESS("<"),
        /** At most. */
        LESS_OR_EQUAL("<="),
        /** Greater than. */
        GREATER(">"),
        /** At least. */
        GREATER_OR_EQUAL(">=");

        private final String symbol;

        Operator(String symbol) {
            this.symbol = symbol;
        }

        /** Returns the operator as Java writes it. */
        public String symbol() {
            return symbol;
        }

        /** Returns whether this is one of the six comparisons. */
        public boolean isComparison() {
            return compareTo(EQUAL) >= 0;
        }
    }

    private final Operator operator;

    Binary(Operator operator, Node left, Node right) {
        super(operator.isComparison() ? boolean.class : left.type(), List.of(left, right));
        Checks.require(
                applies(operator, left.type(), right.type()),
                () -> operator.symbol + " does not apply to " + left.type().getSimpleName() + " and "
                        + right.type().getSimpleName() + " in " + left + " " + operator.symbol + " " + right
                        + ". Promote the operands with Nodes.convert.");
        this.operator = operator;
    }

    private static boolean applies(Operator operator, Class<?> left, Class<?> right) {
        return switch (operator) {
            case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED -> isIntegral(left) && right == int.class;
            case AND, OR, XOR -> left == right && (isIntegral(left) || left == boolean.class);
            case EQUAL, NOT_EQUAL ->
                left.isPrimitive()
                        ? left == right && (isPromoted(left) || left == boolean.class)
                        : !right.isPrimitive();
            default -> left == right && isPromoted(left);
        };
    }

    static boolean isIntegral(Class<?> type) {
        return type == int.class || type == long.class;
    }

    static boolean isPromoted(Class<?> type) {
        return isIntegral(type) || type == float.class || type == double.class;
    }

    /** Returns the operator. */
    public Operator operator() {
        return operator;
    }

    /** Returns the left operand. */
    public Node left() {
        return children().get(0);
    }

    /** Returns the right operand. */
    public Node right() {
        return children().get(1);
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return new Binary(operator, replacements.get(0), replacements.get(1));
    }

    @Override
    Object attribute() {
        return operator;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitBinary(this);
    }
}
