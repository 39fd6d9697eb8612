package dev.exprtree.shape;

import dev.exprtree.tree.Node;
import java.util.List;

/**
 * A way to combine templates. It is part of a cache key, so it is a constant or has value equality, and it mentions no
 * value and no class of the application's: those come in through the operands.
 */
@FunctionalInterface
public interface Recipe {
    /** Builds the combination. The operands' slots are already numbered as in the concatenation of their values. */
    Node build(List<Node> operands);
}
