package dev.exprtree.lower;

import dev.exprtree.property.Assign;
import dev.exprtree.relation.Reduce;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Captured;
import dev.exprtree.tree.Node;
import java.util.function.UnaryOperator;

/**
 * Turns a prepared scalar into a tree that {@code compile()} understands. Primitives stay unboxed wherever they are not
 * a result that may be null. The result may hold {@link Slot}s, {@link Captured} constants and {@link Assign}s. A free
 * parameter of a primitive type is taken to be not null. The tree must hold no {@link Reduce}.
 */
public final class Lowering {
    private Lowering() {}

    /** A boolean: whether the condition is true, and not false or null. */
    public static Node whenTrue(Node condition) {
        return new ValueLowering().conditions.is(true, condition);
    }

    /** The value: of the node's own type if that is a reference or the node cannot be null, else boxed. */
    public static Node value(Node node) {
        return new ValueLowering().orNull(node);
    }

    /**
     * {@code value != null ? use(value) : ifNull}, with the value in the node's own type, so unboxed. {@code use} is
     * called once, with a parameter or an expression that it must evaluate exactly once. Its result and {@code ifNull},
     * which should be small, have the same type.
     */
    public static Node unlessNull(Node node, UnaryOperator<Node> use, Node ifNull) {
        NullChecks checks = new NullChecks();
        Node value = new ValueLowering().present(node, checks);
        return checks.guard(use.apply(value), ifNull);
    }
}
