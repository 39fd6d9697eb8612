package dev.exprtree.relation;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of an {@link InJava} that is prepared for the database, with the Java to run instead if that refuses it. */
public final class Translatable extends Extension implements PreparedNode {
    /** @param java null for a part that reads a query, which Java would have to run once for each row */
    public Translatable(Node translated, @Nullable Node java) {
        super((java != null ? java : translated).type(), OptionalChildren.of(translated, java));
    }

    public Node translated() {
        return children().get(0);
    }

    public @Nullable Node java() {
        return children().size() > 1 ? children().get(1) : null;
    }

    @Override
    protected Node with(List<Node> children) {
        return new Translatable(children.get(0), children.size() > 1 ? children.get(1) : null);
    }

    @Override
    public String inJava(List<String> operands) {
        return operands.get(operands.size() - 1);
    }
}
