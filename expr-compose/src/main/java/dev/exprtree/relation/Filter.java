package dev.exprtree.relation;

import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;

/** The rows for which the condition is true; null does not match. The order survives. */
public final class Filter extends Relation {
    private final Relation source;
    private final Lambda condition;

    public Filter(Relation source, Lambda condition) {
        super(source.rowType(), List.of(source, condition));
        this.source = source;
        this.condition = condition;
    }

    public Relation source() {
        return source;
    }

    public Lambda condition() {
        return condition;
    }

    @Override
    protected Node with(List<Node> children) {
        return new Filter((Relation) children.get(0), (Lambda) children.get(1));
    }
}
