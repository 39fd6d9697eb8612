package dev.exprtree.prepare.evaluate;

import dev.exprtree.ExprException;
import dev.exprtree.property.Property;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.PreparedNode;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.util.List;

/** Stands for a property that {@code groupByExcept} left out of its key. */
public final class Excepted extends Extension implements PreparedNode {
    private final String name;

    public Excepted(Property property) {
        super(property.type(), List.of());
        this.name = property.name();
    }

    ExprException refusal(Node read) {
        return Refusals.refuse(
                read,
                "The property '" + name + "' was left out of the key by groupByExcept, so it has no value there",
                "Aggregate it over the group, or keep it in the key.");
    }

    /** Refuses to hand a key to code that is not inlined, which could read what is not there. */
    static void refuseEscapeInto(Node call) {
        for (Node operand : call.children()) {
            if (call instanceof Call
                    && operand instanceof Construct
                    && Trees.find(operand, Excepted.class::isInstance) instanceof Excepted excepted) {
                throw excepted.refusal(call);
            }
        }
    }

    /** A key that is returned whole has null, zero or false for what was left out. */
    public static Node toDefaults(Node tree) {
        return Trees.transform(tree, node -> {
            if (!(node instanceof Excepted)) {
                return node;
            }
            Object zero = Types.zero(node.type());
            return zero == null ? new Null(node.type()) : Nodes.constant(zero);
        });
    }

    @Override
    public String inJava(List<String> operands) {
        return name;
    }

    @Override
    protected Node with(List<Node> children) {
        return this;
    }

    @Override
    protected Object detail() {
        return name;
    }
}
