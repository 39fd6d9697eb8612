package dev.exprtree.prepare.operators;

import dev.exprtree.Expr;
import dev.exprtree.prepare.evaluate.Deferred;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.relation.Concatenation;
import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.FlatMap;
import dev.exprtree.relation.Join;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.SortKeys.Direction;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.shape.Closed;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prepares sorts and their keys. */
public final class SortOperators {
    private final Evaluator evaluator;
    private final RelationOperators relations;

    public SortOperators(Evaluator evaluator) {
        this.evaluator = evaluator;
        this.relations = new RelationOperators(evaluator);
    }

    /** An {@code orderBy} with the {@code thenBy}s that follow it. */
    Relation orderBy(OperatorCall last) {
        Deque<OperatorCall> steps = new ArrayDeque<>(List.of(last));
        while (isThenBy(steps.getFirst().operator())) {
            if (!(relations.resolve(steps.getFirst().operand(0)) instanceof OperatorCall earlier)
                    || !isSort(earlier.operator())) {
                Node key = steps.getFirst().operand(1);
                throw Refusals.refuse(
                        key instanceof Deferred deferred ? deferred.lambda : key,
                        "thenBy must directly follow orderBy or another thenBy",
                        "Start the sort with orderBy.");
            }
            steps.addFirst(earlier);
        }
        Relation rows = relations.of(steps.getFirst().operand(0));
        SortKeys keys = new SortKeys(List.of(), List.of());
        boolean namesAKey = false;
        for (OperatorCall step : steps) {
            boolean descending = descends(step.operator());
            SortKeys written = asKeys(step.operand(1), descending);
            namesAKey |= !written.children().isEmpty();
            keys = keys.then(keys(written, rows, descending));
        }
        return namesAKey ? sort(unsorted(rows), keys) : rows;
    }

    static boolean descends(Operator operator) {
        return operator == Operator.ORDER_BY_DESCENDING || operator == Operator.THEN_BY_DESCENDING;
    }

    static boolean isThenBy(Operator operator) {
        return operator == Operator.THEN_BY || operator == Operator.THEN_BY_DESCENDING;
    }

    private static boolean isSort(Operator operator) {
        return isThenBy(operator) || operator == Operator.ORDER_BY || operator == Operator.ORDER_BY_DESCENDING;
    }

    static Relation sort(Relation rows, SortKeys keys) {
        return keys.children().isEmpty() ? rows : new Sort(rows, keys);
    }

    /** The same rows, without a sort that only affects their order. */
    static Relation unsorted(Relation rows) {
        if (rows instanceof Sort sort) {
            return unsorted(sort.source());
        }
        boolean ignoresOrder = rows instanceof Filter
                || rows instanceof Project
                || rows instanceof Join
                || rows instanceof FlatMap
                || rows instanceof Concatenation
                || (rows instanceof Distinct distinct && distinct.key() == null);
        if (!ignoresOrder) {
            return rows;
        }
        List<Node> operands = new ArrayList<>(rows.children());
        operands.replaceAll(operand -> operand instanceof Relation input ? unsorted(input) : operand);
        return (Relation) rows.withChildren(operands);
    }

    private SortKeys asKeys(Node keyOrOrdering, boolean descending) {
        boolean isOrdering = keyOrOrdering instanceof SortKeys
                || (Closed.class.isAssignableFrom(keyOrOrdering.type()) && keyOrOrdering.type() != Expr.class);
        return isOrdering
                ? (SortKeys) relations.resolve(keyOrOrdering)
                : new SortKeys(
                        List.of(keyOrOrdering), List.of(descending ? Direction.DESCENDING : Direction.ASCENDING));
    }

    /** The keys of an ordering, or one key in the given direction, less those that are the same for every row. */
    public SortKeys keys(Node keyOrOrdering, @Nullable Relation rows, boolean descending) {
        SortKeys written = asKeys(keyOrOrdering, descending);
        List<Lambda> keys = new ArrayList<>();
        List<Direction> directions = new ArrayList<>();
        for (int i = 0; i < written.children().size(); i++) {
            Parameter row = rows == null ? Nodes.parameter("row", Object.class) : evaluator.rows.rowOf(rows);
            Lambda key = requireComparable(
                    evaluator.applications.lambda(written.children().get(i), row));
            if (!isTheSameForEveryRow(key.body())) {
                keys.add(key);
                directions.add(written.directions().get(i));
            }
        }
        return new SortKeys(keys, directions);
    }

    private boolean isTheSameForEveryRow(Node key) {
        return key instanceof Let let
                ? let.values().stream().allMatch(evaluator.placement()::mayDrop) && isTheSameForEveryRow(let.body())
                : KnownValues.isPresent(key) || key instanceof Null;
    }

    static Lambda requireComparable(Lambda key) {
        Class<?> type = Types.box(key.body().type());
        if (!Comparable.class.isAssignableFrom(type)
                && type != Object.class
                && type != Number.class
                && (!type.isInterface() || Collection.class.isAssignableFrom(type))) {
            throw Refusals.refuse(
                    key.body(),
                    key,
                    "A " + type.getSimpleName() + " has no order, as it is not Comparable",
                    "Use one of its properties.");
        }
        return key;
    }

    /** The rows whose key is not null, from the least key up or the greatest down. Ties keep their order. */
    Relation fromExtreme(Relation rows, Node function, boolean greatest) {
        Lambda key = requireComparable(evaluator.applications.over(function, rows));
        Lambda hasKey = Nodes.lambda(
                Object.class, key.parameters(), evaluator.simplifier.not(evaluator.simplifier.isNull(key.body())));
        Relation candidates = RelationOperators.filter(rows, hasKey);
        return new Sort(
                candidates, new SortKeys(List.of(key), List.of(greatest ? Direction.DESCENDING : Direction.ASCENDING)));
    }
}
