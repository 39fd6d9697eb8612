package dev.exprtree.shape;

import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;

/** The place of a value in a shape: an index into the values that come with it. */
public final class Slot extends Extension {
    private final int index;

    public Slot(int index, Class<?> type) {
        super(type, List.of());
        this.index = index;
    }

    public int index() {
        return index;
    }

    /** Renumbers the slots of a template, for values that now start at the offset. */
    public static Node shift(Node template, int offset) {
        return offset == 0
                ? template
                : Trees.transform(
                        template,
                        node -> node instanceof Slot slot ? new Slot(slot.index + offset, slot.type()) : node);
    }

    @Override
    protected Node with(List<Node> children) {
        return this;
    }

    @Override
    protected Object detail() {
        return index;
    }

    @Override
    protected String label() {
        return "?";
    }
}
