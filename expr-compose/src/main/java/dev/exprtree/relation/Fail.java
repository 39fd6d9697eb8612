package dev.exprtree.relation;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.HasEffects;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.Set;

/** A row-independent part that threw. It fails the query only if it is reached; its slot holds the RuntimeException. */
public final class Fail extends Extension implements HasEffects {
    private final Slot failure;

    public Fail(Slot failure, Class<?> type) {
        super(type, List.of(failure));
        this.failure = failure;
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
