package dev.exprtree.engine;

import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.SetOperation;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Distinct rows, intersections and differences. */
final class Sets {
    private Sets() {}

    static Flow distinct(Pipelines pipelines, Distinct distinct, Block state) {
        Lambda key = distinct.key();
        TableCode seen = tableOf(key, distinct.rowType());
        seen.declareIn(state);
        return pipelines
                .flow(distinct.source(), state)
                .thenWithRow((row, sink) ->
                        Nodes.or(Nodes.not(seen.enter(keyOf(pipelines, key, row), isNew -> isNew)), sink.accept(row)));
    }

    static Flow combine(Pipelines pipelines, SetOperation operation, Block state) {
        Lambda key = operation.key();
        Class<?> rowType = Types.common(operation.rowType(), operation.right().rowType());
        TableCode others = tableOf(key, rowType);
        Block build = new Block();
        others.declareIn(build);
        build.run(
                pipelines.flow(operation.right(), build).forEach(row -> others.findOrAdd(keyOf(pipelines, key, row))));
        Node built = pipelines.once(new Distinct(operation.right(), key), state, build.end(others.table));
        TableCode seen = tableOf(key, rowType);
        seen.declareIn(state);
        return pipelines.flow(operation.left(), state).thenWithRow((row, sink) -> {
            Node absent = Nodes.let(others.table, built, Java.isNegative(others.find(keyOf(pipelines, key, row))));
            return Nodes.or(
                    operation.kind() == SetOperation.Kind.INTERSECT ? absent : Nodes.not(absent),
                    Nodes.not(seen.enter(keyOf(pipelines, key, row), isNew -> isNew)),
                    sink.accept(row));
        });
    }

    private static TableCode tableOf(@Nullable Lambda key, Class<?> rowType) {
        return new TableCode(
                List.of(TableCode.Key.of(key == null ? Types.unbox(rowType) : Scalars.typeOf(key.body()))));
    }

    private static List<Node> keyOf(Pipelines pipelines, @Nullable Lambda key, Node row) {
        return List.of(key == null ? row : pipelines.apply(key, row));
    }
}
