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
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A prepared query with its code, which is generated when first needed: for all the rows at once, or one by one. */
public final class MemoryPlan {
    /** The slots that hold the iterables. */
    final int[] sourceSlots;

    private final Node prepared;
    private final boolean rowsAreCheap;
    private volatile @Nullable Shape eager;
    private volatile @Nullable Shape lazy;

    MemoryPlan(Node prepared) {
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
        Shape code = eager;
        if (code == null) {
            code = generate(pipelines -> prepared instanceof Relation rows
                    ? pipelines.list(rows)
                    : prepared instanceof Reduce reduce
                            ? Aggregation.reduce(pipelines, reduce)
                            : Lowering.value(SubqueryCode.replace(pipelines, prepared)));
            eager = code;
        }
        return run(code, values, watch);
    }

    Iterator<?> iterator(@Nullable Object[] values, Watch watch) {
        Shape code = lazy;
        if (code == null) {
            code = generate(pipelines -> pipelines.iterator((Relation) prepared));
            lazy = code;
        }
        return (Iterator<?>) Objects.requireNonNull(run(code, values, watch));
    }

    private static @Nullable Object run(Shape code, @Nullable Object[] values, Watch watch) {
        @Nullable Object[] all = Arrays.copyOf(values, code.slotCount());
        all[all.length - 1] = watch;
        return ((Supplier<?>) Functions.instantiate(code, all)).get();
    }

    private static Shape generate(Function<Pipelines, Node> body) {
        Pipelines pipelines = new Pipelines();
        Node result = body.apply(pipelines);
        // The user's values are all in slots by now: what lowering adds belongs to the code.
        Node template = Trees.transform(
                Java.supplier(pipelines.execution().end(result)),
                node -> node instanceof Captured captured ? Java.embed(captured.value(), node.type()) : node);
        int[] slots = {0};
        Trees.forEach(template, node -> {
            if (node instanceof Slot slot) {
                slots[0] = Math.max(slots[0], slot.index() + 1);
            }
        });
        Node watch = new Slot(slots[0], Watch.class);
        Node watched = Trees.transform(template, node -> node == Loops.WATCH ? watch : node);
        return new Shape(watched, slots[0] + 1, Scope.of(watched));
    }
}
