package dev.exprtree.prepare;

import dev.exprtree.relation.Accumulation;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stands for the group in a grouping's lambdas, and collects the aggregates that they ask of it. */
final class GroupAggregates extends Extension {
    private final Preparer preparer;
    private final Relation rows;
    private final Map<Accumulation, Parameter> collected = new LinkedHashMap<>();

    GroupAggregates(Preparer preparer, Relation rows, Class<?> type) {
        super(type, List.of());
        this.preparer = preparer;
        this.rows = rows;
    }

    /** Each aggregate, with the parameter that stands for its value. */
    Map<Accumulation, Parameter> collected() {
        return collected;
    }

    Node aggregate(OperatorCall operation) {
        Operator operator = operation.operator();
        if (operation.children().size() == 1) {
            return operator == Operator.ANY ? Simplifier.TRUE : add(Reducer.COUNT, null);
        }
        Lambda function = preparer.applications.over(operation.operand(1), rows);
        Node matches = function.body();
        Node none = Nodes.constant(0L);
        return switch (operator) {
            case COUNT -> count(function, matches);
            case ANY -> Nodes.binary(Binary.Operator.GREATER, count(function, matches), none);
            case ALL ->
                Nodes.binary(
                        Binary.Operator.EQUAL,
                        count(function, preparer.simplifier.not(preparer.simplifier.isTrue(matches))),
                        none);
            default -> add(AggregateOperators.reducerOf(operator), function);
        };
    }

    private Node count(Lambda function, Node condition) {
        Node marker = preparer.simplifier.conditional(condition, Nodes.constant(1), new Null(int.class));
        return add(Reducer.COUNT, (Lambda) function.withChildren(List.of(marker)));
    }

    Parameter add(Reducer reducer, @Nullable Lambda argument) {
        Accumulation aggregate =
                new Accumulation(reducer, argument == null ? null : AggregateOperators.checked(reducer, argument));
        return collected.computeIfAbsent(
                aggregate, unused -> Nodes.parameter(reducer.name().toLowerCase(Locale.ROOT), aggregate.type()));
    }

    @Override
    protected Node with(List<Node> children) {
        return this;
    }

    @Override
    protected String label() {
        return "group";
    }
}
