package dev.exprtree.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A short-circuit run of two or more conditions, which are the children. */
public final class Logical extends Node {
    /** The operations. */
    public enum Operator {
        /** True if all are. */
        AND("&&"),
        /** True if any is. */
        OR("||");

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

    Logical(Operator operator, List<Node> operands) {
        super(boolean.class, operands);
        this.operator = operator;
    }

    /** Returns the operator. */
    public Operator operator() {
        return operator;
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return Nodes.logical(operator, replacements);
    }

    @Override
    Object attribute() {
        return operator;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitLogical(this);
    }
}
