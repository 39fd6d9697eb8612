package dev.exprtree.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A test of a value's class: {@code operand instanceof T}. */
public final class InstanceOf extends Node {
    private final Class<?> testedType;

    InstanceOf(Node operand, Class<?> testedType) {
        super(boolean.class, List.of(operand));
        this.testedType = testedType;
    }

    /** Returns the value tested. */
    public Node operand() {
        return children().get(0);
    }

    /** Returns the class tested for. */
    public Class<?> testedType() {
        return testedType;
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return Nodes.instanceOf(replacements.get(0), testedType);
    }

    @Override
    Object attribute() {
        return testedType;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitInstanceOf(this);
    }
}
