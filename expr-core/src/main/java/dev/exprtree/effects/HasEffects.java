package dev.exprtree.effects;

import java.util.Set;

/** An extension node that states its effects. One that does not is taken to have them all. */
public interface HasEffects {
    /** The effects of the node itself, without those of its operands. */
    default Set<Effect> effects() {
        return Set.of();
    }
}
