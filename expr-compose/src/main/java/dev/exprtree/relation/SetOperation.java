package dev.exprtree.relation;

import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first left row of each key that the right rows have, or lack, in the left order. With no key, the whole row is the key. */
public final class SetOperation extends Relation {
    private final Kind kind;
    private final Relation left;
    private final Relation right;
    private final @Nullable Lambda key;

    public SetOperation(Kind kind, Relation left, Relation right, @Nullable Lambda key) {
        super(left.rowType(), OptionalChildren.of(left, right, key));
        this.kind = kind;
        this.left = left;
        this.right = right;
        this.key = key;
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

    public @Nullable Lambda key() {
        return key;
    }

    @Override
    protected Node with(List<Node> children) {
        OptionalChildren operands = new OptionalChildren(children);
        return new SetOperation(
                kind,
                operands.next(Relation.class),
                operands.next(Relation.class),
                operands.nextIfPresent(key, Lambda.class));
    }

    @Override
    protected Object detail() {
        return kind;
    }

    /** Whether a key must be among the right rows or must not. */
    public enum Kind {
        INTERSECT,
        EXCEPT
    }
}
