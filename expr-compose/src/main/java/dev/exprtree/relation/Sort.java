package dev.exprtree.relation;

import dev.exprtree.tree.Node;
import java.util.List;

/** A stable sort: the source's own order breaks ties. There is at least one key. */
public final class Sort extends Relation {
    private final Relation source;
    private final SortKeys keys;

    public Sort(Relation source, SortKeys keys) {
        super(source.rowType(), List.of(source, keys));
        this.source = source;
        this.keys = keys;
    }

    public Relation source() {
        return source;
    }

    public SortKeys keys() {
        return keys;
    }

    @Override
    protected Node with(List<Node> children) {
        return new Sort((Relation) children.get(0), (SortKeys) children.get(1));
    }
}
