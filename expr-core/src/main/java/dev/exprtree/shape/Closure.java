package dev.exprtree.shape;

import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Captured;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A shape with the values of its slots. Closures share their arrays, so none is ever handed out: on the class path, any
 * code can reach the closure of an expression.
 */
public final class Closure {
    private static final @Nullable Object[] NO_VALUES = {};

    private final Shape shape;
    private final @Nullable Object[] values;

    public Closure(Shape shape, @Nullable Object[] values) {
        this.shape = shape;
        this.values = values;
    }

    /** Moves the tree's captured values into slots. Costs a walk over the tree; {@link #derive} does not. */
    public static Closure of(Node tree) {
        List<@Nullable Object> values = new ArrayList<>();
        Node template = Trees.transform(tree, node -> {
            if (node instanceof Captured captured) {
                values.add(captured.value());
                return new Slot(values.size() - 1, node.type());
            }
            return node;
        });
        return new Closure(Shape.intern(template, values.size()), values.toArray());
    }

    /** Combines closures. For shapes that were combined before, this is one look-up and a copy of the values. */
    public static Closure derive(Recipe recipe, Closure... operands) {
        Shape[] shapes = new Shape[operands.length];
        int count = 0;
        for (int i = 0; i < operands.length; i++) {
            shapes[i] = operands[i].shape;
            count += operands[i].values.length;
        }
        return new Closure(Shape.derive(recipe, shapes), concatenate(operands, count));
    }

    private static @Nullable Object[] concatenate(Closure[] operands, int count) {
        if (count == 0) {
            return NO_VALUES;
        }
        if (operands[0].values.length == count) {
            return operands[0].values;
        }
        @Nullable Object[] all = new Object[count];
        int next = 0;
        for (Closure operand : operands) {
            for (Object value : operand.values) {
                all[next++] = value;
            }
        }
        return all;
    }

    public Shape shape() {
        return shape;
    }

    public @Nullable Object value(int slot) {
        return values[slot];
    }

    public int valueCount() {
        return values.length;
    }

    /** A copy of the values. */
    public @Nullable Object[] values() {
        return valuesWithRoom(0);
    }

    /** A copy of the values, followed by that many free places. */
    public @Nullable Object[] valuesWithRoom(int room) {
        return values.length + room == 0 ? NO_VALUES : Arrays.copyOf(values, values.length + room);
    }

    /** The template with a {@link Captured} node in each slot. */
    public Node tree() {
        return Trees.transform(
                shape.template(),
                node -> node instanceof Slot slot ? Nodes.captured(values[slot.index()], slot.type()) : node);
    }
}
