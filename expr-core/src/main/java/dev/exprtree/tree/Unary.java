package dev.exprtree.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operation on one operand. */
public final class Unary extends Node {
    /** The operations. */
    public enum Operator {
        /** The negative of an int, long, float or double. */
        NEGATE("-"),
        /** The bitwise complement of an int or long. */
        COMPLEMENT("~"),
        /** The opposite of a boolean. */
        NOT("!"),
        /** The length of an array. */
        LENGTH(".length");

        private final String symbol;

        Operator(String symbol) {
            this.symbol = symbol;
        }

        /** Returns the operator as Java writes it. */
        public String symbol() {
            return symbol;
        }
    }

    private final Operator operator;

    Unary(Operator operator, Node operand) {
        super(operator == Operator.LENGTH ? int.class : operand.type(), List.of(operand));
        Class<?> type = operand.type();
        boolean applies = switch (operator) {
            case NEGATE -> Binary.isPromoted(type);
            case COMPLEMENT -> Binary.isIntegral(type);
            case NOT -> type == boolean.class;
            case LENGTH -> type.isArray();
        };
        Checks.require(
                applies, () -> operator.symbol + " does not apply to the " + type.getSimpleName() + " " + operand);
        this.operator = operator;
    }

    /** Returns the operator. */
    public Operator operator() {
        return operator;
    }

    /** Returns the operand. */
    public Node operand() {
        return children().get(0);
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return new Unary(operator, replacements.get(0));
    }

    @Override
    Object attribute() {
        return operator;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitUnary(this);
    }
}
