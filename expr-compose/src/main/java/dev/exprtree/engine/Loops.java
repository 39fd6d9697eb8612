package dev.exprtree.engine;

import dev.exprtree.codegen.Loop;
import dev.exprtree.engine.run.Watch;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.util.function.UnaryOperator;

/** Writes loops that the execution's {@link Watch} can stop. */
final class Loops {
    /** Stands for the watch, until {@link MemoryPlan} gives it a slot. */
    static final Node WATCH = Java.variable(Watch.class);

    /** A plain condition that holds, and counts a row. */
    static final Node TICK = Java.call(WATCH, "tick");

    /** Stands for the constant that says whether loops count their rows. */
    static final Node COUNTS = Java.variable(boolean.class);

    private Loops() {}

    /**
     * Runs a step on an iterator while that holds. Whether it counts rows is a constant of the code, as even a test that
     * never passes can keep the JIT compiler from unrolling the tightest loops.
     */
    static Node over(Node iterator, UnaryOperator<Node> step) {
        return Java.then(
                Java.call(WATCH, "poll"),
                Java.let(
                        iterator,
                        rows -> new Loop(Nodes.and(
                                Java.call(rows, "hasNext"),
                                Nodes.or(Nodes.not(COUNTS), TICK),
                                Java.let(Java.call(rows, "next"), step)))));
    }
}
