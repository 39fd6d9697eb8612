package dev.exprtree.tree;

import dev.exprtree.ExprException;
import dev.exprtree.types.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of a cast: between numeric primitives, between references, or between a primitive and its own box. */
public final class Convert extends Node {
    private Convert(Node operand, Class<?> type) {
        super(type, List.of(operand));
    }

    static Node of(Node operand, Class<?> to) {
        Class<?> from = operand.type();
        if (from == to) {
            return operand;
        }
        if (operand instanceof Throw thrown) {
            return Nodes.throwing(thrown.exception(), to).at(operand.location());
        }
        if (from != void.class && to != void.class) {
            if (from.isPrimitive() == to.isPrimitive()) {
                if (!from.isPrimitive() || (Types.isNumeric(from) && Types.isNumeric(to))) {
                    return new Convert(operand, to);
                }
            } else if (Types.box(from) == Types.box(to)) {
                return new Convert(operand, to);
            } else if (to.isAssignableFrom(Types.box(from))) {
                return of(of(operand, Types.box(from)), to);
            } else if (from.isAssignableFrom(Types.box(to))) {
                return of(of(operand, Types.box(to)), to);
            } else if (Types.isBox(from)) {
                return of(of(operand, Types.unbox(from)), to);
            } else if (Types.isBox(to)) {
                return of(of(operand, Types.unbox(to)), to);
            }
        }
        throw new ExprException(
                "Cannot convert the " + from.getSimpleName() + " " + operand + " to " + to.getSimpleName());
    }

    /** Returns the value converted. */
    public Node operand() {
        return children().get(0);
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return of(replacements.get(0), type());
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitConvert(this);
    }
}
