package dev.exprtree.relation;

import dev.exprtree.tree.Node;
import java.util.List;

/** The elements of a collection, such as a to-many property; none if it is null. */
public final class Elements extends Relation {
    private final Node collection;

    public Elements(Node collection, Class<?> rowType) {
        super(rowType, List.of(collection));
        this.collection = collection;
    }

    public Node collection() {
        return collection;
    }

    @Override
    protected Node with(List<Node> children) {
        return new Elements(children.get(0), rowType());
    }
}
