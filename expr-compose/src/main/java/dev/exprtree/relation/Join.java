package dev.exprtree.relation;

import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;

/** The result of (left, right) for each matching pair, in the left order and then the right. An outer join passes null for a missing side; rows with no left side come last. */
public final class Join extends Relation {
    private final Kind kind;
    private final Relation left;
    private final Relation right;
    private final Lambda condition;
    private final Lambda result;

    public Join(Kind kind, Relation left, Relation right, Lambda condition, Lambda result) {
        super(result.body().type(), List.of(left, right, condition, result));
        this.kind = kind;
        this.left = left;
        this.right = right;
        this.condition = condition;
        this.result = result;
    }

    public Kind kind() {
        return kind;
    }

    public Relation left() {
        return left;
    }

    public Relation right() {
        return right;
    }

    public Lambda condition() {
        return condition;
    }

    public Lambda result() {
        return result;
    }

    @Override
    protected Node with(List<Node> children) {
        return new Join(kind, (Relation) children.get(0), (Relation) children.get(1), (Lambda) children.get(2), (Lambda)
                children.get(3));
    }

    @Override
    protected Object detail() {
        return kind;
    }

    /** Which unmatched rows are kept. */
    public enum Kind {
        INNER,
        LEFT,
        FULL
    }
}
