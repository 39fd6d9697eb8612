package dev.exprtree.plan;

import dev.exprtree.backend.Bindings;
import dev.exprtree.lower.ComparatorLowering;
import dev.exprtree.lower.SlotFunctions;
import dev.exprtree.prepare.JavaOnly;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Recipe;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the comparator of an ordering, with the same rules as a query's sort. */
public final class Comparators extends JavaOnly<Function<@Nullable Object[], @Nullable Object>> {
    static final Comparators PLANNER = new Comparators();

    /** Gives the keys a shape of their own, as a shape has plans of one planner only. */
    private static final Recipe COMPARATOR = operands -> operands.get(0);

    private Comparators() {}

    @SuppressWarnings("unchecked")
    public static <T> Comparator<T> of(Closure sortKeys) {
        Planned<Function<@Nullable Object[], @Nullable Object>> planned =
                Plans.resolve(Closure.derive(COMPARATOR, sortKeys), PLANNER);
        return (Comparator<T>) Objects.requireNonNull(planned.plan().apply(planned.values()));
    }

    @Override
    public Function<@Nullable Object[], @Nullable Object> plan(Node prepared, Bindings bindings) {
        Parameter left = Nodes.parameter("left", Object.class);
        Parameter right = Nodes.parameter("right", Object.class);
        return SlotFunctions.compileFactory(Nodes.lambda(
                Comparator.class, List.of(left, right), ComparatorLowering.of((SortKeys) prepared, left, right)));
    }
}
