package dev.exprtree.plan;

import dev.exprtree.backend.Bindings;
import dev.exprtree.backend.Planner;
import dev.exprtree.prepare.Preparer;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.Source;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Node;
import java.util.List;

/** Prepares a condition that is no part of the query, but that a back end finds it needs while it plans. */
public final class LateConditions {
    private LateConditions() {}

    /**
     * Plans the rows of a source that meet a predicate. Its values are read at each execution, as the query's own are.
     *
     * @param closure the slot of the predicate's closure, which is of the given shape in every execution
     */
    public static <P> P plan(Planner<P> planner, Bindings bindings, Source source, Shape shape, Slot closure) {
        Node predicate = Slot.shift(shape.template(), bindings.spread(closure));
        Node query = new OperatorCall(Operator.WHERE, List.of(source, predicate));
        return planner.plan(new Preparer(planner, bindings, query).prepareRoot(), bindings);
    }
}
