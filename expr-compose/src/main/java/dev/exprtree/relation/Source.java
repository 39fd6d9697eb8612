package dev.exprtree.relation;

import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a query starts: a table, or a collection in a slot. */
public final class Source extends Relation {
    private final Object origin;
    private final Structure structure;

    /**
     * @param origin the back end's own description. It has value equality, and tells apart any two sources that need
     *     different plans. Caches keep it, so it holds no connection and no data.
     * @param data the slot of what differs between executions, if anything does
     */
    public Source(Object origin, Structure structure, @Nullable Slot data) {
        super(structure.type(), OptionalChildren.of(data));
        this.origin = origin;
        this.structure = structure;
    }

    /** The template of a query on this source, for a back end to keep. */
    public Shape toShape() {
        Scope scope = Scope.of(rowType());
        for (Property property : structure.properties()) {
            scope = scope.merge(Scope.of(property.type()));
        }
        Shape known = (Shape) scope.get(this);
        return known != null
                ? known
                : scope.put(this, new Shape(this, children().size(), scope), size());
    }

    public Object origin() {
        return origin;
    }

    public Structure structure() {
        return structure;
    }

    public @Nullable Slot data() {
        return children().isEmpty() ? null : (Slot) children().get(0);
    }

    @Override
    protected Node with(List<Node> children) {
        return new Source(origin, structure, (Slot) children.get(0));
    }

    @Override
    protected Object detail() {
        return List.of(origin, structure);
    }

    @Override
    protected String label() {
        return "from[" + rowType().getSimpleName() + "]";
    }
}
