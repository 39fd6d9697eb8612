package dev.exprtree.text;

import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects the values of a text. They stay out of its tree, so that texts that differ only in values share a shape. */
final class Slots {
    private final List<@Nullable Object> values = new ArrayList<>();
    private final List<Template.Late> late = new ArrayList<>();
    private final Set<Node> neverNull = Collections.newSetFromMap(new IdentityHashMap<>());

    Node add(Object value, Class<?> type) {
        Node slot = reserve(type);
        values.set(values.size() - 1, value);
        return slot;
    }

    /** A value that is made from the arguments of each call. */
    Node addLate(Function<@Nullable Object[], Object> source, Class<?> type) {
        late.add(new Template.Late(values.size(), source));
        return reserve(type);
    }

    private Node reserve(Class<?> type) {
        Node slot = new Slot(values.size(), type);
        values.add(null);
        neverNull.add(slot);
        return slot;
    }

    /** Takes over the values of another tree, and returns its template renumbered to match. */
    Node adopt(Closure other) {
        Node template = Slot.shift(other.shape().template(), values.size());
        Collections.addAll(values, other.values());
        return template;
    }

    boolean isNeverNull(Node node) {
        return neverNull.contains(node);
    }

    Template finish(Node tree) {
        return new Template(new Closure(Shape.intern(tree, values.size()), values.toArray()), List.copyOf(late));
    }
}
