package dev.exprtree.engine;

import dev.exprtree.codegen.Mutable;
import dev.exprtree.codegen.Update;
import dev.exprtree.lower.Lowering;
import dev.exprtree.relation.Accumulation;
import dev.exprtree.relation.GroupBy;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reduces a relation to a value, with the running totals in variables, or to groups, with them in a table. */
final class Aggregation {
    private Aggregation() {}

    /** A plain tree for the value. */
    static Node reduce(Pipelines pipelines, Reduce reduce) {
        CodeBlock state = new CodeBlock();
        List<Parameter> variables = new ArrayList<>();
        Function<Class<?>, Cell> cells = type -> {
            Parameter variable = Java.variable(type);
            variables.add(variable);
            return new Cell(variable, value -> new Update(variable, value));
        };
        Reducer reducer = reduce.reducer();
        boolean needsOneRow = reducer == Reducer.EXISTS || reducer == Reducer.FIRST;
        RowFlow rows = pipelines.flow(reduce.source(), state, needsOneRow ? Nodes.constant(1L) : null);
        Class<?> type = valueType(reduce.source());
        Aggregator aggregator = switch (reducer) {
            case COUNT -> Aggregator.count(cells);
            case COUNT_DISTINCT -> Aggregator.countDistinct(type, Nodes.constant(0), cells, state);
            case EXISTS -> {
                Aggregator count = Aggregator.count(cells);
                yield new Aggregator(count.step(), Nodes.not(Java.isZero(count.result())));
            }
            case FIRST -> {
                Cell first = cells.apply(Object.class);
                yield new Aggregator(row -> first.set(Lowering.value(row)), first.get());
            }
            default -> Aggregator.of(reducer, type, cells);
        };
        Node loop = rows.into(row -> Java.then(aggregator.step().apply(row), Nodes.constant(!needsOneRow)));
        Node result = Java.then(loop, aggregator.result());
        for (Parameter variable : variables) {
            result = new Mutable(variable, Java.zero(variable.type()), result);
        }
        return state.end(result);
    }

    private static Class<?> valueType(Relation rows) {
        return rows instanceof Project project
                ? PreparedScalars.typeOf(project.result().body())
                : Types.unbox(rows.rowType());
    }

    static RowFlow groupBy(Pipelines pipelines, GroupBy groupBy) {
        CodeBlock state = new CodeBlock();
        // Preparation has split these keys, and the result takes them as they are.
        RowKey key = new RowKey(groupBy.keys());
        TableCode groups = key.newTable();
        List<Aggregator> aggregators = groupBy.aggregates().stream()
                .map(aggregate -> aggregator(pipelines, aggregate, groups, state))
                .toList();
        groups.declareIn(state);
        state.run(pipelines.flow(groupBy.source(), state).forEach(row -> {
            CodeBlock steps = new CodeBlock();
            steps.let(groups.entry, groups.findOrAdd(key.valuesOf(pipelines, row)));
            aggregators.forEach(aggregator -> steps.run(aggregator.step().apply(row)));
            return steps.end(Java.TRUE);
        }));
        Parameter results = state.let(Java.create(ArrayList.class));
        Node emit = emit(pipelines, groupBy, groups, aggregators, RowFlow.appendingTo(results));
        state.run(Java.forEachBelow(Java.call(groups.table, "size"), groups.entry, Java.then(Loops.TICK, emit)));
        return RowFlow.over(state.end(results));
    }

    /** An aggregator whose step takes the row. */
    private static Aggregator aggregator(
            Pipelines pipelines, Accumulation aggregate, TableCode groups, CodeBlock state) {
        Lambda argument = aggregate.argument();
        if (argument == null) {
            return Aggregator.count(groups::cell);
        }
        Class<?> type = PreparedScalars.typeOf(argument.body());
        Aggregator ofValues = aggregate.reducer() == Reducer.COUNT_DISTINCT
                ? Aggregator.countDistinct(type, groups.entry, groups::cell, state)
                : Aggregator.of(aggregate.reducer(), type, groups::cell);
        return new Aggregator(row -> ofValues.step().apply(pipelines.apply(argument, row)), ofValues.result());
    }

    private static Node emit(
            Pipelines pipelines, GroupBy groupBy, TableCode groups, List<Aggregator> aggregators, RowFlow.Sink sink) {
        CodeBlock block = new CodeBlock();
        Node[] arguments = Stream.concat(
                        IntStream.range(0, groupBy.keys().size()).mapToObj(groups::key),
                        aggregators.stream().map(Aggregator::result))
                .map(block::let)
                .toArray(Node[]::new);
        Node emit = sink.accept(pipelines.apply(groupBy.result(), arguments));
        Lambda having = groupBy.having();
        return block.end(having == null ? emit : Nodes.and(pipelines.test(having, arguments), emit));
    }
}
