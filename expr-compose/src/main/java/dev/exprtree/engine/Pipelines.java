package dev.exprtree.engine;

import dev.exprtree.codegen.Mutable;
import dev.exprtree.codegen.Update;
import dev.exprtree.engine.run.Countdown;
import dev.exprtree.engine.run.IteratorChain;
import dev.exprtree.engine.run.Lazy;
import dev.exprtree.lower.Lowering;
import dev.exprtree.relation.Concatenation;
import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.Elements;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.FlatMap;
import dev.exprtree.relation.GroupBy;
import dev.exprtree.relation.Join;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.SetOperation;
import dev.exprtree.relation.Slice;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.Source;
import dev.exprtree.relation.Window;
import dev.exprtree.rewrite.Application;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes the code of one query's relations. */
final class Pipelines {
    /** Each step nests the next, so a longer chain is cut into several loops to stay within the depth of a tree. */
    private static final int MOST_STEPS = 12;

    private final CodeBlock execution = new CodeBlock();

    private final Map<Object, Parameter> shared = new HashMap<>();

    /** The variables that are set up once for an execution, before anything else. */
    CodeBlock execution() {
        return execution;
    }

    /** A variable of the execution that is the same for equal keys. */
    Parameter shared(Object key, Node value) {
        return shared.computeIfAbsent(key, unused -> execution.let(value));
    }

    /** A prepared tree: the lambda's body on the arguments, with a call in place of each subquery. */
    Node apply(Lambda lambda, Node... arguments) {
        List<Parameter> shared = new ArrayList<>();
        List<Node> sharedValues = new ArrayList<>();
        List<Node> replacements = new ArrayList<>();
        for (int i = 0; i < arguments.length; i++) {
            Parameter parameter = lambda.parameters().get(i);
            if (PreparedScalars.isPath(arguments[i])) {
                replacements.add(arguments[i]);
            } else {
                shared.add(parameter);
                sharedValues.add(arguments[i]);
                replacements.add(parameter);
            }
        }
        Node body =
                ParameterReplacer.replace(SubqueryCode.replace(this, lambda.body()), lambda.parameters(), replacements);
        return PreparedScalars.withoutReboxing(
                Application.apply(Nodes.lambda(Object.class, shared, body), sharedValues));
    }

    Node test(Lambda condition, Node... arguments) {
        return Lowering.whenTrue(apply(condition, arguments));
    }

    /**
     * A plain tree that reads a value, which is computed at the first reading. It is kept for the whole execution
     * unless the node that it comes from reads an outer row.
     */
    Node once(Node origin, CodeBlock state, Node value) {
        CodeBlock keeper = Parameters.freeIn(origin).isEmpty() ? execution : state;
        Parameter lazy = keeper.let(Java.create(Lazy.class, Java.supplier(value)));
        return Nodes.convert(Java.call(lazy, "get"), Types.box(value.type()));
    }

    /** A plain tree for a new list of the rows. */
    Node list(Relation relation) {
        CodeBlock state = new CodeBlock();
        return flow(relation, state).collected(state);
    }

    /** A plain tree for an iterator that reads no more of the source than it is asked for. */
    Node iterator(Relation relation) {
        CodeBlock state = new CodeBlock();
        return state.end(flow(relation, state).pulled(state));
    }

    RowFlow flow(Relation relation, CodeBlock state) {
        return flow(relation, state, null);
    }

    /**
     * The flow of a relation.
     *
     * @param state takes what the flow keeps between rows
     * @param wanted a plain long, if no more than so many rows will be read
     */
    RowFlow flow(Relation relation, CodeBlock state, @Nullable Node wanted) {
        RowFlow flow = fuse(relation, state, wanted);
        return flow.stepCount() < MOST_STEPS ? flow : RowFlow.of(flow.pulled(state));
    }

    private RowFlow fuse(Relation relation, CodeBlock state, @Nullable Node wanted) {
        if (relation instanceof Source source) {
            return RowFlow.of(
                    Java.call(Nodes.convert(Objects.requireNonNull(source.data()), Iterable.class), "iterator"));
        } else if (relation instanceof Elements elements) {
            return RowFlow.over(Lowering.value(SubqueryCode.replace(this, elements.collection())));
        } else if (relation instanceof Filter filter) {
            return HashJoinCode.filter(this, filter, state);
        } else if (relation instanceof Project project) {
            return flow(project.source(), state, wanted).then(sink -> row -> sink.accept(apply(project.result(), row)));
        } else if (relation instanceof FlatMap flatMap) {
            return flatMap(flatMap, state);
        } else if (relation instanceof Slice slice) {
            return slice(slice, state, wanted);
        } else if (relation instanceof Concatenation concatenation) {
            return concatenation(concatenation);
        } else if (relation instanceof Sort sort) {
            return SortCode.sort(this, sort, wanted);
        } else if (relation instanceof Join join) {
            return HashJoinCode.join(this, join, state);
        } else if (relation instanceof GroupBy groupBy) {
            return Aggregation.groupBy(this, groupBy);
        } else if (relation instanceof Distinct distinct) {
            return Sets.distinct(this, distinct, state);
        } else if (relation instanceof SetOperation operation) {
            return Sets.combine(this, operation, state);
        }
        return WindowCode.window(this, (Window) relation, state);
    }

    private RowFlow flatMap(FlatMap flatMap, CodeBlock state) {
        return flow(flatMap.source(), state).thenWithRow((row, sink) -> {
            Parameter more = Java.variable(boolean.class);
            Node loop = RowFlow.over(Lowering.value(apply(flatMap.collection(), row)))
                    .into(element ->
                            Java.then(new Update(more, sink.accept(apply(flatMap.result(), row, element))), more));
            return new Mutable(more, Java.TRUE, Java.then(loop, more));
        });
    }

    private RowFlow slice(Slice slice, CodeBlock state, @Nullable Node wanted) {
        Node all = Nodes.constant(Long.MAX_VALUE);
        Node offset = slice.offset() == null ? Nodes.constant(0L) : slice.offset();
        Parameter range = state.let(Java.create(
                Countdown.class, offset, slice.limit() == null ? all : slice.limit(), wanted == null ? all : wanted));
        RowFlow source = flow(slice.source(), state, state.let(Java.call(range, "end")));
        Node iterator = Nodes.conditional(
                Java.call(range, "isEmpty"), Java.call(Collections.class, "emptyIterator"), source.iterator());
        return new RowFlow(iterator, source.steps(), source.stepCount())
                .then(sink -> row ->
                        Nodes.or(Java.call(range, "skips"), Nodes.and(sink.accept(row), Java.call(range, "takes"))));
    }

    private RowFlow concatenation(Concatenation concatenation) {
        List<Node> parts = new ArrayList<>();
        Deque<Relation> pending = new ArrayDeque<>(List.of(concatenation));
        while (!pending.isEmpty()) {
            Relation next = pending.pop();
            if (next instanceof Concatenation both) {
                pending.push(both.right());
                pending.push(both.left());
            } else {
                parts.add(Java.supplier(iterator(next)));
            }
        }
        return RowFlow.of(Java.call(IteratorChain.class, "of", Nodes.array(Supplier[].class, parts)));
    }
}
