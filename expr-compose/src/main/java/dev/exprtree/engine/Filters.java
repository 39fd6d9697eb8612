package dev.exprtree.engine;

import dev.exprtree.relation.Filter;
import dev.exprtree.relation.Relation;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The filters at the end of a relation, first to last, and the relation before them. */
record Filters(Relation source, List<Lambda> conditions) {
    static Filters of(Relation rows) {
        Deque<Lambda> conditions = new ArrayDeque<>();
        Relation source = rows;
        while (source instanceof Filter next) {
            conditions.push(next.condition());
            source = next.source();
        }
        return new Filters(source, List.copyOf(conditions));
    }

    /** A plain condition: whether a row, which is read often, passes. */
    Node test(Pipelines pipelines, Node row) {
        return Nodes.logical(
                Logical.Operator.AND,
                conditions.stream()
                        .map(condition -> pipelines.test(condition, row))
                        .toList());
    }

    /** All the conditions, as one on a variable. */
    Node on(Parameter row) {
        return Conjuncts.and(conditions.stream()
                .map(condition -> ParameterReplacer.bodyWith(condition, row))
                .toList());
    }
}
