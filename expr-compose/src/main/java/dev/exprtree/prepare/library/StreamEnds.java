package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ends of a stream that pick one element or take a collector, as subqueries. */
final class StreamEnds {

    private static final Set<String> COLLECTORS = Set.of(
            "counting",
            "summingInt",
            "summingLong",
            "summingDouble",
            "averagingInt",
            "averagingLong",
            "averagingDouble",
            "toList",
            "toUnmodifiableList",
            "toSet",
            "toUnmodifiableSet");

    private final Evaluator evaluator;
    private final StreamCalls streams;

    StreamEnds(Evaluator evaluator, StreamCalls streams) {
        this.evaluator = evaluator;
        this.streams = streams;
    }

    /** Whether the call gives an optional with one of a stream's own elements. */
    static boolean picks(Call call) {
        String name = call.method().getName();
        return Chains.isStream(call.method().getDeclaringClass())
                && (name.startsWith("find")
                        || ((name.equals("min") || name.equals("max"))
                                && !call.arguments().isEmpty()));
    }

    /** The element that such a call picks. Of several that are least, or greatest, the JDK keeps the first. */
    @Nullable
    Node picked(Call call) {
        return streams.overStream(
                call.children().get(0),
                rows -> new Reduce(
                        Reducer.FIRST,
                        call.arguments().isEmpty()
                                ? StreamStages.inOrder(rows)
                                : new ComparatorKeys(evaluator, call)
                                        .sort(
                                                StreamStages.inOrder(rows),
                                                call.arguments().get(0),
                                                call.method().getName().equals("max"))));
    }

    /** The factory call behind the collector of a {@code collect}, if it has a rule. */
    private static @Nullable Call collectorOf(Call collect) {
        return (collect.arguments().size() == 1
                        && Chains.asWritten(collect.arguments().get(0)) instanceof Call factory
                        && factory.method().getDeclaringClass() == Collectors.class
                        && COLLECTORS.contains(factory.method().getName()))
                ? factory
                : null;
    }

    @Nullable
    Node collected(Call collect) {
        Call collector = collectorOf(collect);
        return collector == null
                ? null
                : streams.overStream(collect.children().get(0), rows -> collected(rows, collector));
    }

    private Node collected(Relation rows, Call collector) {
        String name = collector.method().getName();
        if (name.equals("counting")) {
            return new Reduce(Reducer.COUNT, rows);
        } else if (name.endsWith("List")) {
            return new Listing(rows);
        } else if (name.endsWith("Set")) {
            return Nodes.newObject(Types.constructor(HashSet.class, Collection.class), List.of(new Listing(rows)));
        }
        Class<?> type = name.endsWith("Int") ? int.class : name.endsWith("Long") ? long.class : double.class;
        Parameter row = evaluator.rows.rowOf(rows);
        Node number = StreamCalls.apply(evaluator, collector.arguments().get(0), row);
        Relation numbers =
                new Project(rows, evaluator.applications.of(List.of(row), evaluator.simplifier.convert(number, type)));
        if (name.startsWith("summing")) {
            return new Reduce(Reducer.SUM, numbers);
        }
        Node average = new Reduce(Reducer.AVERAGE, numbers);
        return evaluator.simplifier.conditional(
                evaluator.simplifier.isNull(average), Nodes.constant(0.0, Double.class), average);
    }
}
