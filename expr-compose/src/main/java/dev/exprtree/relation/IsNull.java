package dev.exprtree.relation;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;

/** Whether the operand, which may have a primitive type, is null. Never null itself. */
public final class IsNull extends Extension implements PreparedNode {
    private final Node operand;

    public IsNull(Node operand) {
        super(boolean.class, List.of(operand));
        this.operand = operand;
    }

    public Node operand() {
        return operand;
    }

    @Override
    protected Node with(List<Node> children) {
        return new IsNull(children.get(0));
    }

    @Override
    protected String label() {
        return "isNull";
    }
}
