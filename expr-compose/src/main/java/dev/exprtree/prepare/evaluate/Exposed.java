package dev.exprtree.prepare.evaluate;

import dev.exprtree.effects.Immutables;
import dev.exprtree.relation.PreparedNode;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Index;
import dev.exprtree.tree.Node;
import java.util.List;

/** An object that later code may change. It can be part of a larger known value, but alone it is made for each row. */
final class Exposed extends Extension implements PreparedNode {
    Exposed(Node object) {
        super(object.type(), List.of(object));
    }

    /** Whether a known node gives such an object, or a part of one. */
    static boolean isIn(Node known) {
        boolean isPart = known instanceof Convert || known instanceof FieldRead || known instanceof Index;
        return known instanceof Exposed
                || (isPart
                        && !Immutables.includes(known.type())
                        && known.children().stream().anyMatch(Exposed::isIn));
    }

    Node object() {
        return children().get(0);
    }

    @Override
    protected Node with(List<Node> children) {
        return new Exposed(children.get(0));
    }

    @Override
    public String inJava(List<String> operands) {
        return operands.get(0);
    }
}
