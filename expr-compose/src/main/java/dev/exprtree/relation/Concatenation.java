package dev.exprtree.relation;

import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.util.List;

/** The left rows in their order, then the right rows in theirs. */
public final class Concatenation extends Relation {
    private final Relation left;
    private final Relation right;

    public Concatenation(Relation left, Relation right) {
        super(Types.common(left.rowType(), right.rowType()), List.of(left, right));
        this.left = left;
        this.right = right;
    }

    public Relation left() {
        return left;
    }

    public Relation right() {
        return right;
    }

    @Override
    protected Node with(List<Node> children) {
        return new Concatenation((Relation) children.get(0), (Relation) children.get(1));
    }
}
