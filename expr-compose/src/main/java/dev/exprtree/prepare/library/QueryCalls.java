package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.prepare.operators.AggregateOperators;
import dev.exprtree.prepare.operators.GroupAggregates;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import org.jspecify.annotations.Nullable;

/** Turns the calls of a query or a group inside a lambda into subqueries and aggregates, even if they read no row. */
public final class QueryCalls implements Rule<Call> {
    private final Evaluator evaluator;
    private final AggregateOperators aggregates;
    private final OptionalCalls optionals;

    public QueryCalls(Evaluator evaluator, OptionalCalls optionals) {
        this.evaluator = evaluator;
        this.aggregates = new AggregateOperators(evaluator);
        this.optionals = optionals;
    }

    @Override
    public @Nullable Node rewrite(Call call) {
        Operator operator = Operator.of(call.method());
        if (operator != null && call.target() instanceof GroupAggregates group) {
            return group.aggregate(new OperatorCall(operator, call.children()));
        } else if (!evaluator.planner.hasSubqueries() || Chains.isLink(call.type())) {
            return null;
        } else if (operator != null && operator != Operator.PAGE_AFTER) {
            return aggregates.subquery(call, new OperatorCall(operator, call.children()));
        }
        Node listed = Chains.listedQuery(call);
        return listed != null ? aggregates.listing(listed) : optionals.onQuery(call);
    }
}
