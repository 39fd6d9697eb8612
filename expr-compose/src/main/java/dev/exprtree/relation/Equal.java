package dev.exprtree.relation;

import dev.exprtree.effects.Effect;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.Set;

/** A call of {@code equals} on the left operand, as {@link ValueEquality#equalsCall} defines it. */
public final class Equal extends Extension implements PreparedNode {
    private final Nulls nulls;
    private final Node left;
    private final Node right;

    public Equal(Nulls nulls, Node left, Node right) {
        super(boolean.class, List.of(left, right));
        this.nulls = nulls;
        this.left = left;
        this.right = right;
    }

    public Nulls nulls() {
        return nulls;
    }

    public Node left() {
        return left;
    }

    public Node right() {
        return right;
    }

    @Override
    protected Node with(List<Node> children) {
        return new Equal(nulls, children.get(0), children.get(1));
    }

    @Override
    protected Object detail() {
        return nulls;
    }

    @Override
    protected String label() {
        return "equal";
    }

    /** What null operands give. */
    public enum Nulls {
        /** Null if either is: SQL's {@code =}. */
        UNKNOWN,
        /** Never null; null equals only null: {@code Objects.equals}. */
        SAME,
        /** Null if the left is, else false if the right is: {@code left.equals(right)}. */
        RECEIVER
    }

    @Override
    public Set<Effect> effects() {
        boolean ofValues = EqualsKind.isValueThroughout(left.type());
        return ofValues ? Set.of() : Set.of(Effect.THROWS, Effect.READS);
    }
}
