package dev.exprtree.relation;

import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;

/** One of {@code < <= > >=} on two references in {@code compareTo} order; null if either is. */
public final class Compare extends Extension implements PreparedNode {
    private final Binary.Operator operator;
    private final Node left;
    private final Node right;

    public Compare(Binary.Operator operator, Node left, Node right) {
        super(boolean.class, List.of(left, right));
        this.operator = operator;
        this.left = left;
        this.right = right;
    }

    public Binary.Operator operator() {
        return operator;
    }

    public Node left() {
        return left;
    }

    public Node right() {
        return right;
    }

    @Override
    protected Node with(List<Node> children) {
        return new Compare(operator, children.get(0), children.get(1));
    }

    @Override
    protected Object detail() {
        return operator;
    }

    @Override
    protected String label() {
        return "compare" + operator.symbol();
    }
}
