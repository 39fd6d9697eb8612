package dev.exprtree.engine;

import dev.exprtree.codegen.Loop;
import dev.exprtree.codegen.Mutable;
import dev.exprtree.codegen.Update;
import dev.exprtree.engine.run.Buckets;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.Join;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Relation;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins, and filters, which are joins with the outer row when a subquery's condition reads it. */
final class HashJoinCode {
    private HashJoinCode() {}

    static RowFlow filter(Pipelines pipelines, Filter filter, CodeBlock state) {
        Filters filters = Filters.of(filter);
        List<Lambda> conditions = filters.conditions();
        Relation source =
                filters.source() instanceof Join join ? JoinKeys.withKeysOf(conditions, join) : filters.source();
        if (Parameters.freeIn(filter).isEmpty() || !Parameters.freeIn(source).isEmpty()) {
            return pipelines
                    .flow(source, state)
                    .then(sink -> row -> PreparedScalars.isPath(row)
                            ? passIf(pipelines, filters, row, sink)
                            : PreparedScalars.bind(row, variable -> passIf(pipelines, filters, variable, sink)));
        }
        Parameter inner = nullable(conditions.get(0), 0);
        Lookup lookup = new Lookup(pipelines, source, inner, filters.on(inner), false, state);
        return RowFlow.of(lookup.candidates((rows, first) -> Java.call(rows, "from", first)))
                .thenWithRow((row, sink) -> Nodes.or(Nodes.not(lookup.matches(row)), sink.accept(row)));
    }

    private static Node passIf(Pipelines pipelines, Filters filters, Node row, RowFlow.Sink sink) {
        return Nodes.or(Nodes.not(filters.test(pipelines, row)), sink.accept(row));
    }

    /** A variable for one of a lambda's rows. */
    static Parameter nullable(Lambda lambda, int position) {
        return Java.variable(Types.box(lambda.parameters().get(position).type()));
    }

    static RowFlow join(Pipelines pipelines, Join join, CodeBlock state) {
        Parameter left = nullable(join.condition(), 0);
        Parameter right = nullable(join.condition(), 1);
        Node condition = ParameterReplacer.bodyWith(join.condition(), left, right);
        boolean isFull = join.kind() == Join.Kind.FULL;
        Lookup lookup = new Lookup(pipelines, join.right(), right, condition, isFull, state);
        if (!isFull) {
            return JoinKeys.leftRows(pipelines, join, state)
                    .thenWithRow((row, sink) -> probe(pipelines, join, lookup, left, row, null, sink));
        }
        CodeBlock own = new CodeBlock();
        Parameter results = own.let(Java.create(ArrayList.class));
        Parameter matched = own.let(Java.call(lookup.buckets(), "newMarks"));
        RowFlow.Sink sink = RowFlow.appendingTo(results);
        own.run(pipelines
                .flow(join.left(), own)
                .forEach(row -> probe(pipelines, join, lookup, left, row, matched, sink)));
        own.run(RowFlow.of(Java.call(lookup.buckets(), "unmarked", matched))
                .into(row -> sink.accept(pipelines.apply(join.result(), absent(join.result(), 0), row))));
        return RowFlow.over(own.end(results));
    }

    private static Node absent(Lambda result, int position) {
        return new Null(result.parameters().get(position).type());
    }

    /** Walks one left row's candidates. Position 0 holds null, which an outer join visits if nothing else matched. */
    private static Node probe(
            Pipelines pipelines,
            Join join,
            Lookup lookup,
            Parameter left,
            Node row,
            @Nullable Node marks,
            RowFlow.Sink sink) {
        return Nodes.let(left, Nodes.coerce(row, left.type()), lookup.candidates((buckets, first) -> {
            Parameter at = Java.variable(int.class);
            Parameter settled = Java.variable(boolean.class);
            Parameter more = Java.variable(boolean.class);

            CodeBlock step = new CodeBlock();
            Parameter candidate = step.let(Java.call(buckets, "row", at));
            CodeBlock hit = new CodeBlock();
            hit.run(new Update(settled, Java.TRUE));
            if (marks != null) {
                hit.run(Java.call(Buckets.class, "mark", marks, at));
            }
            hit.run(new Update(more, sink.accept(pipelines.apply(join.result(), row, candidate))));
            step.run(Nodes.and(Nodes.or(Java.isZero(at), lookup.matches(candidate)), hit.end(Java.TRUE)));
            step.run(new Update(at, Java.call(buckets, "next", at)));
            // The loop over the left rows has counted the first candidate.
            step.run(Nodes.or(Java.isZero(at), Loops.TICK));

            Node loop = new Loop(Nodes.and(Nodes.not(Nodes.and(Java.isZero(at), settled)), step.end(more)));
            Node walk = new Mutable(more, Java.TRUE, Java.then(loop, more));
            walk = new Mutable(settled, Nodes.constant(join.kind() == Join.Kind.INNER), walk);
            return new Mutable(at, first, walk);
        }));
    }
}
