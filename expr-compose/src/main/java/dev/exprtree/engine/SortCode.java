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
final class SortCode {
    private SortCode() {}

    static RowFlow sort(Pipelines pipelines, Sort sort, @Nullable Node wanted) {
        CodeBlock state = new CodeBlock();
        SortKeys keys = sort.keys();
        Parameter sorter = state.let(Java.create(
                Sorter.class,
                Java.embed(keys.directions(), List.class),
                wanted == null ? Nodes.constant(Long.MAX_VALUE) : wanted,
                Loops.WATCH));
        state.run(pipelines.flow(sort.source(), state).forEach(row -> {
            CodeBlock steps = new CodeBlock();
            for (int i = 0; i < keys.directions().size(); i++) {
                steps.run(put(sorter, Nodes.constant(i), pipelines.apply(keys.key(i), row)));
            }
            return steps.end(Java.call(sorter, "add", row));
        }));
        return RowFlow.of(state.end(Java.call(sorter, "sorted")));
    }

    private static Node put(Node sorter, Node position, Node key) {
        Class<?> type = PreparedScalars.typeOf(key);
        return Lowering.unlessNull(
                PreparedScalars.as(key, type),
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
            return PreparedScalars.encode(value);
        } else if (type.isEnum()) {
            return Java.call(value, "ordinal");
        } else if (type == LocalDate.class) {
            return Java.call(value, "toEpochDay");
        }
        return type == LocalTime.class ? Java.call(value, "toNanoOfDay") : null;
    }
}
