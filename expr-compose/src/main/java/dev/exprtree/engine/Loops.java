package dev.exprtree.engine;

import dev.exprtree.codegen.Loop;
import dev.exprtree.codegen.Mutable;
import dev.exprtree.codegen.Update;
import dev.exprtree.engine.run.Watch;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;

/** Writes loops that the execution's {@link Watch} can stop. */
final class Loops {
    /** Stands for the watch, until {@link MemoryPlan} gives it the slot after the last. */
    static final Node WATCH = Java.variable(Watch.class);

    /** A plain condition that holds, and counts a row. */
    static final Node TICK = Java.call(WATCH, "tick");

    private Loops() {}

    /**
     * Repeats a step while it holds, in strips with a poll before each. A call or a volatile read inside the strip would
     * keep the JIT compiler from moving loads out of it.
     */
    static Node repeat(Node step) {
        Parameter left = Java.variable(int.class);
        Node countDown = new Update(left, Java.add(left, Nodes.constant(-1)));
        Node strip = new Loop(Nodes.and(step, Java.then(countDown, Nodes.not(Java.isZero(left)))));
        Node poll = new Update(left, Java.call(WATCH, "poll"));
        return new Mutable(left, Nodes.constant(0), new Loop(Java.then(poll, Java.then(strip, Java.isZero(left)))));
    }
}
