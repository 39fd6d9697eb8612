package dev.exprtree.prepare;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.Locale;

/** An operator with its operands, as the user wrote it. */
final class OperatorCall extends Extension {
    private final Operator operator;

    OperatorCall(Operator operator, List<Node> operands) {
        super(Operators.class, operands);
        this.operator = operator;
    }

    Operator operator() {
        return operator;
    }

    Node operand(int position) {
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
