package dev.exprtree.prepare.evaluate;

import dev.exprtree.relation.PreparedNode;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;

/** Code that runs for each row although it reads none. The mark is removed once evaluation is over. */
public final class EachRow extends Extension implements PreparedNode {
    EachRow(Node code) {
        super(code.type(), List.of(code));
    }

    /** The tree without these marks. */
    public static Node unmarked(Node tree) {
        return Trees.transform(
                tree, node -> node instanceof EachRow ? node.children().get(0) : node);
    }

    @Override
    protected Node with(List<Node> children) {
        return new EachRow(children.get(0));
    }

    @Override
    public String inJava(List<String> operands) {
        return operands.get(0);
    }
}
