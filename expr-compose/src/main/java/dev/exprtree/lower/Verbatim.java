package dev.exprtree.lower;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;

/** Plain Java, such as a lambda that does not depend on a row. It runs as it was written, so lowering leaves it alone. */
public final class Verbatim extends Extension {
    public Verbatim(Node java) {
        super(java.type(), List.of(java));
    }

    @Override
    protected Node with(List<Node> children) {
        return new Verbatim(children.get(0));
    }
}
