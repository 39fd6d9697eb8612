package dev.exprtree.engine;

import dev.exprtree.codegen.Loop;
import dev.exprtree.engine.run.Watch;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.util.function.UnaryOperator;

/** Writes loops that the execution's {@link Watch} can stop. */
final class Loops {
    /** Stands for the watch, until {@link MemoryPlan} gives it the slot after the last. */
    static final Node WATCH = Java.variable(Watch.class);

    /** A plain condition that holds, and counts a row. */
    static final Node TICK = Java.call(WATCH, "tick");

    private Loops() {}

    /**
     * Runs a step on an iterator while that holds. Whether to count rows is decided before the loop, so that the JIT
     * compiler moves the test out of it: even a counter in a register slows the tightest loops by a fifth.
     */
    static Node over(Node iterator, UnaryOperator<Node> step) {
        return Java.let(
                Java.call(WATCH, "startLoop"),
                counts -> Java.let(
                        iterator,
                        rows -> new Loop(Nodes.and(
                                Java.call(rows, "hasNext"),
                                Nodes.or(Nodes.not(counts), TICK),
                                Java.let(Java.call(rows, "next"), step)))));
    }
}
