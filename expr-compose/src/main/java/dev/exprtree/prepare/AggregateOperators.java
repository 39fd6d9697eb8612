package dev.exprtree.prepare;

import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.Paged;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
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
final class AggregateOperators {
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

    private final Preparer preparer;

    AggregateOperators(Preparer preparer) {
        this.preparer = preparer;
    }

    /** A whole query: a relation or a {@link Reduce}. */
    Node answer(OperatorCall operation) {
        return switch (operation.operator()) {
            case PAGE_AFTER -> new Paged(input(operation), (Slot) operation.operand(1));
            case FIRST, MIN_BY, MAX_BY ->
                RelationOperators.limit(ordered(operation, input(operation)), Nodes.constant(1L));
            case COUNT, COUNT_DISTINCT, ANY, CONTAINS, SUM, AVERAGE, MIN, MAX -> reduce(operation, input(operation));
            case COUNTEREXAMPLE -> counterexample(input(operation), operation.operand(1));
            default -> preparer.relations.of(operation);
        };
    }

    private Relation input(OperatorCall operation) {
        return preparer.relations.of(operation.operand(0));
    }

    /** The value of a query inside a lambda; null if it is better run on its own, being known and on another back end. */
    @Nullable
    Node subquery(Call call, OperatorCall operation) {
        Relation rows = input(operation);
        if (originOf(rows) != originOf(preparer.template) && preparer.known.areKnown(call.children())) {
            return null;
        }
        return switch (operation.operator()) {
            case FIRST, MIN_BY, MAX_BY -> new Reduce(Reducer.FIRST, ordered(operation, rows));
            case ALL -> all(rows, operation.operand(1));
            default -> reduce(operation, rows);
        };
    }

    /** The rows of a query that reads an outer row; null if it reads none, or only a call can run it. */
    @Nullable
    Node listing(Node query) {
        if (preparer.known.isKnown(query) || !preparer.relations.isResolvable(query)) {
            return null;
        }
        Relation rows = preparer.relations.of(query);
        return originOf(rows) == originOf(preparer.template) ? new Listing(rows) : null;
    }

    private static Class<?> originOf(Node query) {
        return Trees.find(query, Source.class::isInstance) instanceof Source source
                ? source.origin().getClass()
                : Object.class;
    }

    private Relation ordered(OperatorCall operation, Relation rows) {
        return operation.operator() == Operator.FIRST
                ? rows
                : new SortOperators(preparer)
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
            Relation matching = arguments.isEmpty() ? rows : preparer.relations.where(rows, arguments);
            return new Reduce(operator == Operator.COUNT ? Reducer.COUNT : Reducer.EXISTS, matching);
        }
        Reducer reducer = reducerOf(operator);
        return new Reduce(
                reducer, new Project(rows, checked(reducer, preparer.applications.over(arguments.get(0), rows))));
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

    Node any(Relation rows, Node condition) {
        return new Reduce(Reducer.EXISTS, preparer.relations.where(rows, List.of(condition)));
    }

    Node all(Relation rows, Node condition) {
        return Nodes.not(counterexample(rows, condition));
    }

    private Node counterexample(Relation rows, Node condition) {
        Lambda matches = preparer.applications.over(condition, rows);
        Node fails = preparer.simplifier.not(preparer.simplifier.isTrue(matches.body()));
        return new Reduce(Reducer.EXISTS, RelationOperators.filter(SortOperators.unsorted(rows), (Lambda)
                matches.withChildren(List.of(fails))));
    }

    Node contains(Relation rows, Node value) {
        Parameter row = preparer.rows.rowOf(rows);
        Node equal = preparer.equalities.equal(Equal.Nulls.SAME, row, value);
        return new Reduce(
                Reducer.EXISTS, RelationOperators.filter(rows, preparer.applications.of(List.of(row), equal)));
    }
}
