package dev.exprtree.engine;

import dev.exprtree.engine.run.Sorter;
import dev.exprtree.lower.Lowering;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Extracts each row's sort keys once, as longs wherever their type allows, for a {@link Sorter}. */
final class Sorting {
    private Sorting() {}

    static Flow sort(Pipelines pipelines, Sort sort, @Nullable Node wanted) {
        Block state = new Block();
        SortKeys keys = sort.keys();
        Parameter sorter = state.let(Java.create(
                Sorter.class,
                Java.embed(keys.directions(), List.class),
                wanted == null ? Nodes.constant(Long.MAX_VALUE) : wanted));
        state.run(pipelines.flow(sort.source(), state).forEach(row -> {
            Block steps = new Block();
            for (int i = 0; i < keys.directions().size(); i++) {
                steps.run(put(sorter, Nodes.constant(i), pipelines.apply(keys.key(i), row)));
            }
            return steps.end(Java.call(sorter, "add", row));
        }));
        return Flow.of(state.end(Java.call(sorter, "sorted")));
    }

    private static Node put(Node sorter, Node position, Node key) {
        Class<?> type = Scalars.typeOf(key);
        return Lowering.unlessNull(
                Scalars.as(key, type),
                value -> {
                    Node code = codeOf(value, type);
                    return Java.doing(
                            code == null
                                    ? Java.call(sorter, "putObject", position, value)
                                    : Java.call(sorter, "putCode", position, code));
                },
                Java.doing(Java.call(sorter, "putNull", position)));
    }

    private static @Nullable Node codeOf(Node value, Class<?> type) {
        if (type.isPrimitive()) {
            return Scalars.encode(value);
        } else if (type.isEnum()) {
            return Java.call(value, "ordinal");
        } else if (type == LocalDate.class) {
            return Java.call(value, "toEpochDay");
        }
        return type == LocalTime.class ? Java.call(value, "toNanoOfDay") : null;
    }
}
