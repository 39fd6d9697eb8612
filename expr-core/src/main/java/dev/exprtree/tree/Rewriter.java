package dev.exprtree.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * A visitor that returns a tree. By default it rewrites a node's operands and returns the very same node when none
 * changed; override the methods of the nodes to replace.
 */
public abstract class Rewriter implements Visitor<Node> {
    /** For subclasses. */
    protected Rewriter() {}

    /** Rewrites a tree. */
    public final Node rewrite(Node node) {
        return node.accept(this);
    }

    /** Rewrites the operands of a node. */
    @Override
    public Node visitNode(Node node) {
        List<Node> children = node.children();
        if (children.isEmpty()) {
            return node;
        }
        List<Node> rewritten = new ArrayList<>(children.size());
        for (Node child : children) {
            rewritten.add(child.accept(this));
        }
        return node.withChildren(rewritten);
    }
}
