package dev.exprtree.prepare.evaluate;

import dev.exprtree.relation.PreparedNode;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.function.UnaryOperator;

/** Written code that is prepared under other rules than the code around it. */
public final class OwnRules extends Extension implements PreparedNode {
    final UnaryOperator<Node> preparation;

    private OwnRules(Node code, UnaryOperator<Node> preparation) {
        super(code.type(), List.of(code));
        this.preparation = preparation;
    }

    /** The function, whose body is handed to the preparation once its parameters are bound. */
    public static Deferred in(Deferred function, UnaryOperator<Node> preparation) {
        Node body = new OwnRules(function.lambda.body(), preparation);
        return new Deferred((Lambda) function.lambda.withChildren(List.of(body)), function.environment);
    }

    @Override
    protected Node with(List<Node> children) {
        return new OwnRules(children.get(0), preparation);
    }

    @Override
    public String inJava(List<String> operands) {
        return operands.get(0);
    }
}
