package dev.exprtree.relation;

import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;

/** SQL's IN: null if the value, a reference, is null. The slot holds a {@link ValueSet} of the value's type, which is not empty and has no null. */
public final class In extends Extension implements PreparedNode {
    private final Node value;
    private final Slot set;

    public In(Node value, Slot set) {
        super(boolean.class, List.of(value, set));
        this.value = value;
        this.set = set;
    }

    public Node value() {
        return value;
    }

    public Slot set() {
        return set;
    }

    @Override
    protected Node with(List<Node> children) {
        return new In(children.get(0), (Slot) children.get(1));
    }

    @Override
    protected String label() {
        return "in";
    }
}
