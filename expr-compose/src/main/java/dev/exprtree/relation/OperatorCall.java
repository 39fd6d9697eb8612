package dev.exprtree.relation;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.Locale;

/** An operator with its operands, as the user wrote it. */
public final class OperatorCall extends Extension implements PreparedNode {
    private final Operator operator;

    public OperatorCall(Operator operator, List<Node> operands) {
        super(Operators.class, operands);
        this.operator = operator;
    }

    public Operator operator() {
        return operator;
    }

    public Node operand(int position) {
        return children().get(position);
    }

    @Override
    protected Node with(List<Node> children) {
        return new OperatorCall(operator, children);
    }

    @Override
    protected Object detail() {
        return operator;
    }

    @Override
    protected String label() {
        return operator.name().toLowerCase(Locale.ROOT);
    }
}
