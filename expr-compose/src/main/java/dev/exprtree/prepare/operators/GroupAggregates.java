package dev.exprtree.prepare.operators;

import dev.exprtree.ExprException;
import dev.exprtree.prepare.evaluate.Deferred;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.Simplifier;
import dev.exprtree.prepare.evaluate.Unforceable;
import dev.exprtree.relation.Accumulation;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.PreparedNode;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.rewrite.Refusals;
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
public final class GroupAggregates extends Extension implements Unforceable, PreparedNode {
    private final Evaluator evaluator;
    private final Relation rows;
    private final Map<Accumulation, Parameter> collected = new LinkedHashMap<>();
    private @Nullable Lambda user;

    GroupAggregates(Evaluator evaluator, Relation rows, Class<?> type) {
        super(type, List.of());
        this.evaluator = evaluator;
        this.rows = rows;
    }

    /** Applies a lambda of the grouping to the key and this group. */
    Node passTo(Deferred function, Node key) {
        user = function.lambda;
        return evaluator.force(evaluator.applications.apply(function, key, this));
    }

    @Override
    public ExprException refusal() {
        return Refusals.refuse(
                user != null ? user : this,
                "A group can only be asked for its aggregates",
                "Use count, countDistinct, any, all, sum, average, min or max on it.");
    }

    @Override
    public String inJava(List<String> operands) {
        return label();
    }

    /** Each aggregate, with the parameter that stands for its value. */
    Map<Accumulation, Parameter> collected() {
        return collected;
    }

    public Node aggregate(OperatorCall operation) {
        Operator operator = operation.operator();
        if (operation.children().size() == 1) {
            return operator == Operator.ANY ? Simplifier.TRUE : add(Reducer.COUNT, null);
        }
        Lambda function = evaluator.applications.over(operation.operand(1), rows);
        Node matches = function.body();
        Node none = Nodes.constant(0L);
        return switch (operator) {
            case COUNT -> count(function, matches);
            case ANY -> Nodes.binary(Binary.Operator.GREATER, count(function, matches), none);
            case ALL ->
                Nodes.binary(
                        Binary.Operator.EQUAL,
                        count(function, evaluator.simplifier.not(evaluator.simplifier.isTrue(matches))),
                        none);
            default -> add(AggregateOperators.reducerOf(operator), function);
        };
    }

    private Node count(Lambda function, Node condition) {
        Node marker = evaluator.simplifier.conditional(condition, Nodes.constant(1), new Null(int.class));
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
