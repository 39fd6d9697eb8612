package dev.exprtree.capture.flow;

import dev.exprtree.tree.Node;
import java.util.List;

/**
 * The control flow of a method.
 *
 * @param blocks the entry first, and each block after all that lead to it
 * @param exit where every return leads, with the result as its argument; it is not among the blocks
 */
public record Graph(List<BasicBlock> blocks, BasicBlock exit) {

    /** The expression that computes what the method returns. A graph can be turned into a tree only once. */
    public Node toTree(Class<?> resultType, Nesting nesting) {
        Uses.count(this);
        return new TreeBuilder(nesting).build(Structurer.reduce(this, resultType), resultType);
    }
}
