package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.operators.RelationOperators;
import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.Elements;
import dev.exprtree.relation.FlatMap;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Slice;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.List;
import java.util.Set;

/** The stages that order, cut or flatten a stream, as relations. A back end that runs Java leaves them to the JDK. */
final class StreamStages {
    static final Set<String> NAMES =
            Set.of("sorted", "skip", "limit", "flatMap", "flatMapToInt", "flatMapToLong", "flatMapToDouble");

    private final Evaluator evaluator;
    private final StreamCalls streams;

    StreamStages(Evaluator evaluator, StreamCalls streams) {
        this.evaluator = evaluator;
        this.streams = streams;
    }

    Relation after(Relation rows, Call stage) {
        Node argument = stage.arguments().isEmpty() ? null : stage.arguments().get(0);
        if (argument == null || stage.method().getName().equals("sorted")) {
            return new ComparatorKeys(evaluator, stage).sort(rows, argument, false);
        }
        RelationOperators relations = new RelationOperators(evaluator);
        return switch (stage.method().getName()) {
            case "skip" -> new Slice(inOrder(rows), relations.count(argument), null);
            case "limit" -> RelationOperators.limit(inOrder(rows), relations.count(argument));
            default -> flatMap(rows, stage, argument);
        };
    }

    /** The rows for a call that depends on their order. A database keeps that through a {@code distinct} only by a key. */
    static Relation inOrder(Relation rows) {
        return (Relation) Trees.transform(rows, node -> {
            if (!(node instanceof Distinct distinct) || distinct.key() != null) {
                return node;
            }
            Parameter row = Nodes.parameter("row", distinct.rowType());
            return new Distinct(distinct.source(), Nodes.lambda(Object.class, List.of(row), row));
        });
    }

    private Relation flatMap(Relation rows, Call stage, Node function) {
        Lambda collection =
                evaluator.applications.lambda(function, inner -> listed(inner, stage), evaluator.rows.rowOf(rows));
        Parameter element = Nodes.parameter("element", Elements.typeIn(collection.body()));
        return new FlatMap(
                rows, collection, Nodes.lambda(Object.class, List.of(evaluator.rows.rowOf(rows), element), element));
    }

    private Node listed(Node stream, Call stage) {

        Node list = streams.overStream(stream, Listing::new);
        if (list == null) {
            UnknownLinks.refuseAny(evaluator.force(stream));
            throw Refusals.refuse(
                    stream,
                    stage,
                    "A database has no translation for " + Refusals.nameOf(stage.method()) + " with this function",
                    "Let it give the stream of a to-many property or of a query.");
        }
        return list;
    }
}
