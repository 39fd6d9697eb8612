package dev.exprtree.prepare.operators;

import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.Paged;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prepares the operators that end a query or a subquery. */
public final class AggregateOperators {
    private static final Set<Class<?>> SUMMABLE = Set.of(
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigInteger.class,
            BigDecimal.class);
    private static final Map<Operator, Reducer> REDUCERS = Map.of(
            Operator.COUNT_DISTINCT,
            Reducer.COUNT_DISTINCT,
            Operator.SUM,
            Reducer.SUM,
            Operator.AVERAGE,
            Reducer.AVERAGE,
            Operator.MIN,
            Reducer.MIN,
            Operator.MAX,
            Reducer.MAX);

    private final Evaluator evaluator;
    private final RelationOperators relations;

    public AggregateOperators(Evaluator evaluator) {
        this.evaluator = evaluator;
        this.relations = new RelationOperators(evaluator);
    }

    /** A whole query: a relation or a {@link Reduce}. */
    public Node answer(OperatorCall operation) {
        return switch (operation.operator()) {
            case PAGE_AFTER -> new Paged(input(operation), (Slot) operation.operand(1));
            case FIRST, MIN_BY, MAX_BY ->
                RelationOperators.limit(ordered(operation, input(operation)), Nodes.constant(1L));
            case COUNT, COUNT_DISTINCT, ANY, CONTAINS, SUM, AVERAGE, MIN, MAX -> reduce(operation, input(operation));
            case COUNTEREXAMPLE -> counterexample(input(operation), operation.operand(1));
            default -> relations.of(operation);
        };
    }

    private Relation input(OperatorCall operation) {
        return relations.of(operation.operand(0));
    }

    /** The value of a query inside a lambda; null if it is better run on its own, being known and on another back end. */
    public @Nullable Node subquery(Call call, OperatorCall operation) {
        Relation rows = input(operation);
        if (!relations.isOfThisBackEnd(rows) && evaluator.known.areKnown(call.children())) {
            return null;
        }
        return switch (operation.operator()) {
            case FIRST, MIN_BY, MAX_BY -> new Reduce(Reducer.FIRST, ordered(operation, rows));
            case ALL -> all(rows, operation.operand(1));
            default -> reduce(operation, rows);
        };
    }

    /** The rows of a query that reads an outer row; null if it reads none, or only a call can run it. */
    public @Nullable Node listing(Node query) {
        if (evaluator.known.isKnown(query) || !relations.isResolvable(query)) {
            return null;
        }
        Relation rows = relations.of(query);
        return relations.isOfThisBackEnd(rows) ? new Listing(rows) : null;
    }

    private Relation ordered(OperatorCall operation, Relation rows) {
        return operation.operator() == Operator.FIRST
                ? rows
                : new SortOperators(evaluator)
                        .fromExtreme(rows, operation.operand(1), operation.operator() == Operator.MAX_BY);
    }

    private Node reduce(OperatorCall operation, Relation input) {
        Relation rows = SortOperators.unsorted(input);
        List<Node> arguments =
                operation.children().subList(1, operation.children().size());
        Operator operator = operation.operator();
        if (operator == Operator.CONTAINS) {
            return contains(rows, arguments.get(0));
        } else if (operator == Operator.COUNT || operator == Operator.ANY) {
            Relation matching = arguments.isEmpty() ? rows : relations.where(rows, arguments);
            return new Reduce(operator == Operator.COUNT ? Reducer.COUNT : Reducer.EXISTS, matching);
        }
        Reducer reducer = reducerOf(operator);
        return new Reduce(
                reducer, new Project(rows, checked(reducer, evaluator.applications.over(arguments.get(0), rows))));
    }

    static Reducer reducerOf(Operator operator) {
        return Objects.requireNonNull(REDUCERS.get(operator));
    }

    /** Refuses values that the reducer cannot take. */
    static Lambda checked(Reducer reducer, Lambda value) {
        Class<?> type = Types.box(value.body().type());
        if ((reducer == Reducer.SUM || reducer == Reducer.AVERAGE) && !SUMMABLE.contains(type)) {
            throw Refusals.refuse(
                    value.body(),
                    value,
                    "Cannot add values of type " + type.getSimpleName(),
                    "Give them a number type, such as int, long, double or BigDecimal.");
        }
        return (reducer == Reducer.MIN || reducer == Reducer.MAX) ? SortOperators.requireComparable(value) : value;
    }

    public Node any(Relation rows, Node condition) {
        return new Reduce(Reducer.EXISTS, relations.where(rows, List.of(condition)));
    }

    public Node all(Relation rows, Node condition) {
        return Nodes.not(counterexample(rows, condition));
    }

    private Node counterexample(Relation rows, Node condition) {
        Lambda matches = evaluator.applications.over(condition, rows);
        Node fails = evaluator.simplifier.not(evaluator.simplifier.isTrue(matches.body()));
        return new Reduce(Reducer.EXISTS, RelationOperators.filter(SortOperators.unsorted(rows), (Lambda)
                matches.withChildren(List.of(fails))));
    }

    public Node contains(Relation rows, Node value) {
        Parameter row = evaluator.rows.rowOf(rows);
        Node equal = evaluator.equalities.equal(Equal.Nulls.SAME, value, row);
        return new Reduce(
                Reducer.EXISTS, RelationOperators.filter(rows, evaluator.applications.of(List.of(row), equal)));
    }
}
