package dev.exprtree.relation;

import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;

/** Rows of which one page is wanted, and the slot that says which. Paging replaces it before a back end sees it. */
public final class Paged extends Extension implements PreparedNode {
    public Paged(Relation rows, Slot request) {
        super(rows.type(), List.of(rows, request));
    }

    public Relation rows() {
        return (Relation) children().get(0);
    }

    public Slot request() {
        return (Slot) children().get(1);
    }

    @Override
    protected Node with(List<Node> children) {
        return new Paged((Relation) children.get(0), (Slot) children.get(1));
    }
}
