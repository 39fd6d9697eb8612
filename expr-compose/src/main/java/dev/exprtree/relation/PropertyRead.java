package dev.exprtree.relation;

import dev.exprtree.effects.Effect;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.Property;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.Set;

/** A stored property of a row; null if the row is. Back ends match it by the property's name. */
public final class PropertyRead extends Extension implements PreparedNode {
    private final Node target;
    private final Property property;

    public PropertyRead(Node target, Property property) {
        super(property.type(), List.of(target));
        this.target = target;
        this.property = property;
    }

    public Node target() {
        return target;
    }

    public Property property() {
        return property;
    }

    @Override
    protected Node with(List<Node> children) {
        return new PropertyRead(children.get(0), property);
    }

    @Override
    protected Object detail() {
        return property;
    }

    @Override
    protected String label() {
        return property.name() + (property instanceof ClassProperty own && own.getter() == null ? "" : "()");
    }

    @Override
    protected boolean printsAsMember() {
        return true;
    }

    @Override
    public Set<Effect> effects() {
        boolean isFixed = target.type().isRecord() || property instanceof RowStructure.Column;
        return isFixed ? Set.of() : Set.of(Effect.READS);
    }
}
