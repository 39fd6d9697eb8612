package dev.exprtree.relation;

import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;

/** One result for each row. The order survives. */
public final class Project extends Relation {
    private final Relation source;
    private final Lambda result;

    public Project(Relation source, Lambda result) {
        super(result.body().type(), List.of(source, result));
        this.source = source;
        this.result = result;
    }

    public Relation source() {
        return source;
    }

    public Lambda result() {
        return result;
    }

    @Override
    protected Node with(List<Node> children) {
        return new Project((Relation) children.get(0), (Lambda) children.get(1));
    }
}
