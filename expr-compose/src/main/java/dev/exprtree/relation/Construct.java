package dev.exprtree.relation;

import dev.exprtree.effects.Effect;
import dev.exprtree.property.Structure;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.Set;

/** A row built from a value for each of a structure's properties. Null for a primitive one is an error that names it. */
public final class Construct extends Extension implements PreparedNode {
    private final Structure structure;
    private final List<Node> values;

    public Construct(Structure structure, List<Node> values) {
        super(structure.type(), OptionalChildren.of(values));
        this.structure = structure;
        this.values = List.copyOf(values);
    }

    public Structure structure() {
        return structure;
    }

    public List<Node> values() {
        return values;
    }

    @Override
    protected Node with(List<Node> children) {
        OptionalChildren operands = new OptionalChildren(children);
        return new Construct(structure, operands.next(values.size(), Node.class));
    }

    @Override
    protected Object detail() {
        return structure;
    }

    @Override
    protected String label() {
        return "new " + structure.type().getSimpleName();
    }

    @Override
    public Set<Effect> effects() {
        // The constructor may check its arguments, and a primitive takes no null.
        return type().isRecord() ? Set.of(Effect.THROWS) : Set.of(Effect.THROWS, Effect.CREATES);
    }
}
