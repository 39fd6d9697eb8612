package dev.exprtree.relation;

import dev.exprtree.effects.Effect;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Throw;
import java.util.List;
import java.util.Set;

/** A row-independent part that threw. It fails the query only if it is reached; its slot holds what was thrown. */
public final class Fail extends Extension implements PreparedNode {
    private final Slot failure;

    public Fail(Slot failure, Class<?> type) {
        super(type, List.of(failure));
        this.failure = failure;
    }

    /** Whether the node is this, or a {@code throw} that the user wrote. */
    public static boolean isThrow(Node node) {
        return node instanceof Fail || node instanceof Throw;
    }

    public Slot failure() {
        return failure;
    }

    @Override
    protected boolean fitsAnyReference() {
        return !type().isPrimitive();
    }

    @Override
    protected Node with(List<Node> children) {
        return new Fail((Slot) children.get(0), type());
    }

    @Override
    public Set<Effect> effects() {
        return Set.of(Effect.THROWS);
    }
}
