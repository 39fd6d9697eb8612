package dev.exprtree.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A new array; the children are its elements, or its lengths. */
public final class NewArray extends Node {
    private final boolean sized;

    NewArray(Class<?> type, List<? extends Node> operands, boolean sized) {
        super(type, operands);
        Checks.require(type.isArray(), () -> type.getSimpleName() + " is not an array type");
        int dimensions = type.getName().lastIndexOf('[') + 1;
        Checks.require(
                !sized || (!operands.isEmpty() && operands.size() <= dimensions),
                () -> type.getSimpleName() + " cannot take " + operands.size() + " lengths");
        for (Node operand : operands) {
            Checks.requireFit(operand, sized ? int.class : type.getComponentType(), "a new array");
        }
        this.sized = sized;
    }

    /** Returns whether the children are lengths, as in {@code new int[n]}, and not elements. */
    public boolean isSized() {
        return sized;
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return new NewArray(type(), replacements, sized);
    }

    @Override
    Object attribute() {
        return sized;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitNewArray(this);
    }
}
