package dev.exprtree.relation;

import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;

/** The result of (row, element) for each element of each row's collection; a null collection has none. */
public final class FlatMap extends Relation {
    private final Relation source;
    private final Lambda collection;
    private final Lambda result;

    public FlatMap(Relation source, Lambda collection, Lambda result) {
        super(result.body().type(), List.of(source, collection, result));
        this.source = source;
        this.collection = collection;
        this.result = result;
    }

    public Relation source() {
        return source;
    }

    public Lambda collection() {
        return collection;
    }

    public Lambda result() {
        return result;
    }

    @Override
    protected Node with(List<Node> children) {
        return new FlatMap((Relation) children.get(0), (Lambda) children.get(1), (Lambda) children.get(2));
    }
}
