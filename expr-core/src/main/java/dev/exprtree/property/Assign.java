package dev.exprtree.property;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import java.lang.reflect.Field;
import java.util.List;

/** A write of a field of an object that is being built. Its type is void, so it stands as a statement in a {@link Let}. */
public final class Assign extends Extension {
    private final Field field;

    public Assign(Node target, Field field, Node value) {
        super(void.class, List.of(target, value));
        this.field = field;
    }

    public Field field() {
        return field;
    }

    @Override
    protected Node with(List<Node> children) {
        return new Assign(children.get(0), field, children.get(1));
    }

    @Override
    protected Object detail() {
        return field;
    }
}
