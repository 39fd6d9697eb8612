package dev.exprtree.engine;

import dev.exprtree.engine.run.Pull;
import dev.exprtree.lower.Lowering;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A relation as code: an iterator, and the steps that each of its elements passes through. The steps are written into
 * the body of whichever loop reads the flow, so a chain of them costs no call and no allocation.
 *
 * @param iterator a plain tree, which does the work of every operator that needs all its input first
 */
record RowFlow(Node iterator, UnaryOperator<Sink> steps, int stepCount) {

    /** Writes the code that takes a row. It is asked once, so that code never doubles. */
    interface Sink {
        /**
         * A plain condition: whether more rows are wanted.
         *
         * @param row a prepared tree, to be evaluated at most once
         */
        Node accept(Node row);
    }

    static RowFlow of(Node iterator) {
        return new RowFlow(iterator, UnaryOperator.identity(), 0);
    }

    /** The elements of an iterable; none if it is null. */
    static RowFlow over(Node iterable) {
        Node none = Java.call(Collections.class, "emptyIterator");
        return of(Java.let(
                iterable,
                rows -> Nodes.conditional(
                        Nodes.isNull(rows), none, Java.call(Nodes.convert(rows, Iterable.class), "iterator"))));
    }

    /** A plain tree for an iterator over the rows, which takes an element only when asked for a row. */
    Node pulled(CodeBlock state) {
        if (stepCount == 0) {
            return iterator;
        }
        Parameter input = state.let(iterator);
        Parameter output = state.let(Java.create(ArrayList.class));
        Parameter element = Java.variable(Object.class);
        Node step = Nodes.and(Loops.TICK, steps.apply(appendingTo(output)).accept(element));
        return state.let(Java.create(Pull.class, input, output, Nodes.lambda(Predicate.class, List.of(element), step)));
    }

    /** A plain tree for a new list of the rows. It ends the block. */
    Node collected(CodeBlock state) {
        Parameter list = state.let(Java.create(ArrayList.class));
        state.run(into(appendingTo(list)));
        return state.end(list);
    }

    static Sink appendingTo(Node list) {
        return row -> Java.doing(Java.call(list, "add", Lowering.value(row)));
    }

    RowFlow then(UnaryOperator<Sink> step) {
        return new RowFlow(iterator, sink -> steps.apply(step.apply(sink)), stepCount + 1);
    }

    /** A step that evaluates each row into a variable, and may read it often. */
    RowFlow thenWithRow(BiFunction<Node, Sink, Node> step) {
        return then(sink -> row -> PreparedScalars.bind(row, variable -> step.apply(variable, sink)));
    }

    /** The loop that gives the sink each row, until it wants no more. */
    Node into(Sink sink) {
        return Loops.over(iterator, element -> steps.apply(sink).accept(element));
    }

    /** The loop that runs a statement for every row, which it may read often. */
    Node forEach(UnaryOperator<Node> statement) {
        return into(row -> PreparedScalars.bind(row, variable -> Java.doing(statement.apply(variable))));
    }
}
