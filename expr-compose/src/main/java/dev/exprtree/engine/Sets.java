package dev.exprtree.engine;

import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.SetOperation;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;

/** Distinct rows, intersections and differences. */
final class Sets {
    private Sets() {}

    static RowFlow distinct(Pipelines pipelines, Distinct distinct, CodeBlock state) {
        RowKey key = RowKey.of(distinct.key(), distinct.rowType());
        return firstOfEach(pipelines, key, pipelines.flow(distinct.source(), state), state);
    }

    private static RowFlow firstOfEach(Pipelines pipelines, RowKey key, RowFlow rows, CodeBlock state) {
        TableCode seen = key.newTable();
        seen.declareIn(state);
        return rows.thenWithRow(
                (row, sink) -> Nodes.or(seen.enter(key.valuesOf(pipelines, row), Nodes::not), sink.accept(row)));
    }

    static RowFlow combine(Pipelines pipelines, SetOperation operation, CodeBlock state) {
        Relation right = operation.right();
        RowKey key = RowKey.of(operation.key(), Types.common(operation.rowType(), right.rowType()));
        TableCode others = key.newTable();
        CodeBlock build = new CodeBlock();
        others.declareIn(build);
        build.run(pipelines.flow(right, build).forEach(row -> others.findOrAdd(key.valuesOf(pipelines, row))));
        Node built = pipelines.once(new Distinct(right, operation.key()), state, build.end(others.table));
        RowFlow kept = pipelines.flow(operation.left(), state).thenWithRow((row, sink) -> {
            Node absent = Nodes.let(others.table, built, Java.isNegative(others.find(key.valuesOf(pipelines, row))));
            return Nodes.or(
                    operation.kind() == SetOperation.Kind.INTERSECT ? absent : Nodes.not(absent), sink.accept(row));
        });
        return firstOfEach(pipelines, key, kept, state);
    }
}
