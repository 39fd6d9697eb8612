package dev.exprtree.relation;

import dev.exprtree.tree.Conditional;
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

    /** The class of a collection's elements; {@code Object} if nothing tells. */
    public static Class<?> typeIn(Node collection) {
        if (collection instanceof Listing listing) {
            return listing.source().rowType();
        } else if (collection instanceof Conditional guarded && guarded.otherwise() instanceof Listing listing) {
            return typeIn(listing);
        }
        Class<?> type =
                collection instanceof PropertyRead read ? read.property().elementType() : null;
        return type != null ? type : Object.class;
    }
}
