package dev.exprtree.codegen;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;

/** An object that is part of the generated class, and so is the same for every instance. It must not be a user's value. */
public final class Embedded extends Extension {
    private final Object value;

    public Embedded(Object value, Class<?> type) {
        super(type, List.of());
        this.value = value;
    }

    Object value() {
        return value;
    }

    @Override
    protected Node with(List<Node> children) {
        return this;
    }

    @Override
    protected Object detail() {
        return value;
    }
}
