package dev.exprtree.relation;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;

/** A condition with null turned into false. */
public final class IsTrue extends Extension implements PreparedNode {
    private final Node operand;

    public IsTrue(Node operand) {
        super(boolean.class, List.of(operand));
        this.operand = operand;
    }

    public Node operand() {
        return operand;
    }

    @Override
    protected Node with(List<Node> children) {
        return new IsTrue(children.get(0));
    }

    @Override
    protected String label() {
        return "isTrue";
    }
}
