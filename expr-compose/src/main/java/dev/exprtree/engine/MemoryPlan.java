package dev.exprtree.engine;

import dev.exprtree.codegen.Functions;
import dev.exprtree.engine.run.Watch;
import dev.exprtree.lower.Lowering;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Captured;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.time.Duration;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A prepared query with its code, which is generated when first needed: for all the rows at once, or one by one. */
public final class MemoryPlan {
    /** The slots that hold the iterables. */
    final int[] sourceSlots;

    private final Node prepared;
    private final Slot watchSlot;
    private final boolean rowsAreCheap;
    private final Variants eager = new Variants();
    private final Variants lazy = new Variants();

    /** The code that counts rows for the watch, and the code that does not. */
    private static final class Variants {
        volatile @Nullable Shape counting;
        volatile @Nullable Shape free;
    }

    /** @param watchSlot a slot that each execution fills with its own watch */
    MemoryPlan(Node prepared, Slot watchSlot) {
        this.watchSlot = watchSlot;
        this.prepared = prepared;
        this.rowsAreCheap = RowCost.isLow(prepared);
        IntStream.Builder slots = IntStream.builder();
        Trees.forEach(prepared, node -> {
            if (node instanceof Source source) {
                slots.add(Objects.requireNonNull(source.data()).index());
            }
        });
        this.sourceSlots = slots.build().toArray();
    }

    Watch newWatch(@Nullable Duration timeout, @Nullable Object[] values) {
        boolean areCheap = rowsAreCheap;
        for (int slot : sourceSlots) {
            areCheap &= RowCost.isQuickToRead(values[slot]);
        }
        return new Watch(timeout, areCheap);
    }

    /** The list of a relation's rows, or the value of a scalar. */
    @Nullable
    Object answer(@Nullable Object[] values, Watch watch) {
        return run(eager, values, watch);
    }

    Iterator<?> iterator(@Nullable Object[] values, Watch watch) {
        return (Iterator<?>) Objects.requireNonNull(run(lazy, values, watch));
    }

    private @Nullable Object run(Variants variants, @Nullable Object[] values, Watch watch) {
        Shape code = watch.countsRows() ? variants.counting : variants.free;
        if (code == null) {
            code = generate(variants == lazy, watch.countsRows());
            if (watch.countsRows()) {
                variants.counting = code;
            } else {
                variants.free = code;
            }
        }
        values[watchSlot.index()] = watch;
        return ((Supplier<?>) Functions.instantiate(code, values)).get();
    }

    private Node body(Pipelines pipelines, boolean isLazy) {
        if (prepared instanceof Relation rows) {
            return isLazy ? pipelines.iterator(rows) : pipelines.list(rows);
        }
        return prepared instanceof Reduce reduce
                ? Aggregation.reduce(pipelines, reduce)
                : Lowering.value(SubqueryCode.replace(pipelines, prepared));
    }

    private Shape generate(boolean isLazy, boolean countsRows) {
        Pipelines pipelines = new Pipelines();
        Node result = body(pipelines, isLazy);
        // The user's values are all in slots by now: what lowering adds belongs to the code.
        Node template = Trees.transform(
                Java.supplier(pipelines.execution().end(result)),
                node -> node instanceof Captured captured ? Java.embed(captured.value(), node.type()) : node);

        Node watched = Trees.transform(
                template,
                node -> node == Loops.WATCH ? watchSlot : node == Loops.COUNTS ? Nodes.constant(countsRows) : node);
        return new Shape(watched, watchSlot.index() + 1, Scope.of(watched));
    }
}
