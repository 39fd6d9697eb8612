package dev.exprtree.engine;

import dev.exprtree.codegen.Functions;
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
    private volatile @Nullable Shape eager;
    private volatile @Nullable Shape lazy;

    MemoryPlan(Node prepared) {
        this.prepared = prepared;
        IntStream.Builder slots = IntStream.builder();
        Trees.forEach(prepared, node -> {
            if (node instanceof Source source) {
                slots.add(Objects.requireNonNull(source.data()).index());
            }
        });
        this.sourceSlots = slots.build().toArray();
    }

    /** The list of a relation's rows, or the value of a scalar. */
    @Nullable
    Object answer(@Nullable Object[] values) {
        Shape code = eager;
        if (code == null) {
            code = generate(pipelines -> prepared instanceof Relation rows
                    ? pipelines.list(rows)
                    : prepared instanceof Reduce reduce
                            ? Aggregation.reduce(pipelines, reduce)
                            : Lowering.value(SubqueryCode.replace(pipelines, prepared)));
            eager = code;
        }
        return run(code, values);
    }

    Iterator<?> iterator(@Nullable Object[] values) {
        Shape code = lazy;
        if (code == null) {
            code = generate(pipelines -> pipelines.iterator((Relation) prepared));
            lazy = code;
        }
        return (Iterator<?>) Objects.requireNonNull(run(code, values));
    }

    private static @Nullable Object run(Shape code, @Nullable Object[] values) {
        return ((Supplier<?>) Functions.instantiate(code, values)).get();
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
        return new Shape(template, slots[0], Scope.of(template));
    }
}
