package dev.exprtree.relation;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.util.List;

/**
 * The result of a query's last select, prepared to run in Java on what a database fetches. Its statements are in the
 * order written, and each subquery in it is a {@link Translatable}.
 */
public final class InJava extends Extension implements PreparedNode {
    public InJava(Node body) {
        super(Types.box(body.type()), List.of(body));
    }

    public Node body() {
        return children().get(0);
    }

    @Override
    protected Node with(List<Node> children) {
        return new InJava(children.get(0));
    }

    @Override
    public String inJava(List<String> operands) {
        return operands.get(0);
    }
}
