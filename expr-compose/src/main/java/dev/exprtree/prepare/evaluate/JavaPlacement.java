package dev.exprtree.prepare.evaluate;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Node;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** For a back end that runs Java: code stays as it is written, unless its effects show that no one could tell. */
public final class JavaPlacement implements Placement {
    private final LocalObjects none = LocalObjects.none();

    @Override
    public Node enter(Node body) {
        return Exposure.mark(body);
    }

    @Override
    public Node scratchObject(Node path, Slot object) {
        return new EachRow(object);
    }

    @Override
    public boolean mayShare(Node known) {
        return known.type() != void.class && !Chains.isStream(known.type()) && !Exposed.isIn(known);
    }

    @Override
    public boolean mayStayOpen(Node chain, Usage usage) {
        return usage.count() > 0 && !usage.writes() && (usage.count() == 1 || Effects.isRepeatable(chain));
    }

    @Override
    public boolean maySubstitute(Node value, Usage usage) {
        if (mayRepeat(value, usage::writes)) {
            return true;
        }
        Set<Effect> effects = Effects.of(value);
        boolean isMovable = Effects.isRepeatable(value) && !(effects.contains(Effect.READS) && usage.writes());
        return isMovable
                && (usage.leavesAChain()
                        ? usage.count() > 0 || !effects.contains(Effect.THROWS)
                        : usage.count() <= 1 && !effects.contains(Effect.THROWS));
    }

    @Override
    public boolean mayRepeat(Node value, BooleanSupplier writes) {
        return Applications.isPath(value) && !(Effects.has(value, Effect.READS) && writes.getAsBoolean());
    }

    @Override
    public boolean mayDrop(Node value) {
        return !Effects.has(value, Effect.THROWS, Effect.WRITES);
    }

    @Override
    public LocalObjects localObjects() {
        return none;
    }
}
