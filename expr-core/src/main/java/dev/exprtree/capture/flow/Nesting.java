package dev.exprtree.capture.flow;

import dev.exprtree.ExprException;
import dev.exprtree.tree.Node;

/** Bounds the recursion of one capture, through all the lambdas that are nested in it. */
public final class Nesting {
    private int depth;

    /** Goes some levels down; more than one for a step that takes much of the stack. */
    public void enter(int levels) {
        depth += levels;
        check(depth);
    }

    public void leave(int levels) {
        depth -= levels;
    }

    static void check(int depth) {
        if (depth > Node.MAX_DEPTH) {
            throw new ExprException(
                    "The code nests more than " + Node.MAX_DEPTH + " levels deep. Move a part of it into a method.");
        }
    }
}
