package dev.exprtree.prepare.operators;

import dev.exprtree.prepare.evaluate.Applications;
import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.relation.Concatenation;
import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.Elements;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.FlatMap;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.relation.Join;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.Operators;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.SetOperation;
import dev.exprtree.relation.Slice;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns a chain of operators into relations. */
public final class RelationOperators {
    private final Evaluator evaluator;

    public RelationOperators(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** The operation or source behind a node that is a query, a stage of one, an ordering or an aggregate. */
    Node resolve(Node node) {
        if (node instanceof OperatorCall call && call.operator() == Operator.INCLUDE) {
            return resolve(call.operand(0));
        } else if (node instanceof OperatorCall || node instanceof Source || node instanceof SortKeys) {
            return node;
        }
        Operator operator = node instanceof Call call ? Operator.of(call.method()) : null;
        if (operator != null) {
            return resolve(new OperatorCall(operator, node.children()).at(node.location()));
        }
        Node template = evaluator.known.isKnown(node) ? evaluator.known.expand(node, null) : null;
        if (template == null) {
            evaluator.known.rethrow(evaluator.force(node));
            throw Refusals.refuse(
                    node,
                    evaluator.template,
                    "This " + node.type().getSimpleName() + " is null, or is chosen for each row",
                    "Build it before the query, and make only its lambdas depend on the row.");
        }
        return Inclusion.skip(evaluator.prepare(template));
    }

    /** Whether each query in the chain is built by operators from queries that are the same for every row. */
    boolean isResolvable(Node query) {
        if (query instanceof Call call && Operator.of(call.method()) != null) {
            return call.children().stream()
                    .filter(operand -> Operators.class.isAssignableFrom(operand.type()))
                    .allMatch(this::isResolvable);
        }
        return evaluator.known.isKnown(query);
    }

    public Relation of(Node query) {
        Node resolved = resolve(query);
        if (resolved instanceof Source source) {
            return (Relation) evaluator.admit(source);
        }
        OperatorCall operation = (OperatorCall) resolved;
        return switch (operation.operator()) {
            case ORDER_BY, ORDER_BY_DESCENDING, THEN_BY, THEN_BY_DESCENDING ->
                new SortOperators(evaluator).orderBy(operation);
            case TOP, INDEX, RANK_BY, DENSE_RANK_BY, LAG, LEAD, RUNNING_SUM, MIN_ITEMS_BY, MAX_ITEMS_BY ->
                new WindowOperators(evaluator, operation).relation();
            case SELECT -> select(operation);
            case COLLAPSE -> new Groupings(evaluator).collapse(of(operation.operand(0)), operation);
            case COUNT_BY -> new Groupings(evaluator).countBy(of(operation.operand(0)), operation);
            case JOIN -> join(Join.Kind.INNER, operation);
            case LEFT_JOIN -> join(Join.Kind.LEFT, operation);
            case FULL_JOIN -> join(Join.Kind.FULL, operation);
            default -> step(operation, of(operation.operand(0)));
        };
    }

    private Relation step(OperatorCall operation, Relation rows) {
        return switch (operation.operator()) {
            case WHERE ->
                where(rows, operation.children().subList(1, operation.children().size()));
            case SELECT_MANY -> selectMany(rows, operation);
            case SKIP -> new Slice(rows, count(operation.operand(1)), null);
            case LIMIT -> limit(rows, count(operation.operand(1)));
            case DISTINCT, DISTINCT_BY -> new Distinct(rows, key(operation, 1, rows));
            case CONCAT -> new Concatenation(rows, of(operation.operand(1)));
            case UNION, UNION_BY -> {
                Relation both = new Concatenation(rows, of(operation.operand(1)));
                yield new Distinct(both, key(operation, 2, both));
            }
            case INTERSECT, INTERSECT_BY ->
                new SetOperation(
                        SetOperation.Kind.INTERSECT,
                        rows,
                        SortOperators.unsorted(of(operation.operand(1))),
                        key(operation, 2, rows));
            case EXCEPT, EXCEPT_BY ->
                new SetOperation(
                        SetOperation.Kind.EXCEPT,
                        rows,
                        SortOperators.unsorted(of(operation.operand(1))),
                        key(operation, 2, rows));
            default -> throw new IllegalStateException(operation.operator() + " gives no rows");
        };
    }

    private @Nullable Lambda key(OperatorCall operation, int position, Relation rows) {
        return position < operation.children().size()
                ? evaluator.applications.over(operation.operand(position), rows)
                : null;
    }

    /** Successive conditions are one: each is only asked of rows that passed those before it. */
    Relation where(Relation rows, List<Node> conditions) {
        List<Lambda> lambdas = conditions.stream()
                .map(condition -> evaluator.applications.over(condition, rows))
                .toList();
        if (lambdas.size() == 1) {
            return filter(rows, lambdas.get(0));
        }
        Parameter row = lambdas.stream()
                .map(lambda -> lambda.parameters().get(0))
                .reduce((wide, next) ->
                        (wide.type() != next.type() && wide.type().isAssignableFrom(next.type())) ? next : wide)
                .orElseThrow();
        List<Node> bodies = lambdas.stream()
                .map(lambda -> ParameterReplacer.bodyWith(lambda, row))
                .toList();
        Node all = evaluator.simplifier.logical(Logical.Operator.AND, bodies, UnaryOperator.identity());
        return filter(rows, (Lambda)
                Nodes.lambda(Object.class, List.of(row), all).at(lambdas.get(0).location()));
    }

    /** Filters before a sort, which then has fewer rows, and not at all if every row matches. */
    public static Relation filter(Relation rows, Lambda condition) {
        if (condition.body() instanceof Constant constant && Objects.equals(constant.value(), true)) {
            return rows;
        }
        return rows instanceof Sort sort
                ? new Sort(filter(sort.source(), condition), sort.keys())
                : new Filter(rows, condition);
    }

    public static Relation limit(Relation rows, Node count) {
        return (rows instanceof Slice skipped && skipped.limit() == null)
                ? new Slice(skipped.source(), skipped.offset(), count)
                : new Slice(rows, null, count);
    }

    /** A number of rows. One written inside a lambda has not been checked yet. */
    public Node count(Node given) {
        Node count = evaluator.force(evaluator.simplifier.convert(given, long.class));
        evaluator.known.rethrow(count);
        if (!KnownValues.isPresent(count) || evaluator.known.decide(count, value -> (Long) value < 0)) {
            throw Refusals.refuse(
                    given,
                    evaluator.template,
                    "A number of rows must not be negative or null, or depend on a row",
                    "Compute it before the query.");
        }
        return count;
    }

    private Relation select(OperatorCall operation) {
        Node input = resolve(operation.operand(0));
        if (input instanceof OperatorCall stage && Groupings.isGrouping(stage.operator())) {
            return new Groupings(evaluator).select(stage, operation.operand(1));
        }
        Relation rows = of(input);
        return new Project(rows, evaluator.applications.over(operation.operand(1), rows));
    }

    /** The same rows, with a narrower static type. */
    public Relation castTo(Relation rows, Class<?> type) {
        Parameter row = Nodes.parameter("row", type);
        return rows.rowType() == type ? rows : new Project(rows, Nodes.lambda(Object.class, List.of(row), row));
    }

    private Relation selectMany(Relation rows, OperatorCall operation) {
        Lambda collection =
                evaluator.applications.lambda(operation.operand(1), this::asSubquery, evaluator.rows.rowOf(rows));
        Parameter row = evaluator.rows.rowOf(rows);
        Parameter element = Nodes.parameter("element", Elements.typeIn(collection.body()));
        if (collection.body() instanceof Listing listing) {
            evaluator.rows.alias(element, listing.source());
        }
        Lambda result = operation.children().size() > 2
                ? evaluator.applications.lambda(operation.operand(2), row, element)
                : Nodes.lambda(Object.class, List.of(row, element), element);
        return new FlatMap(rows, collection, result);
    }

    /** The rows of a query that reads no outer row are part of the statement too, and are not fetched beforehand. */
    private Node asSubquery(Node collection) {
        Node query = Chains.listedQuery(collection);
        if (query == null || !isResolvable(query)) {
            return evaluator.planner.runsJava() ? collection : CollectionViews.source(evaluator.force(collection));
        }
        Relation rows = of(query);
        return (isOfThisBackEnd(rows) || !evaluator.planner.runsJava()) ? new Listing(rows) : collection;
    }

    boolean isOfThisBackEnd(Relation rows) {
        return originOf(rows) == originOf(evaluator.template);
    }

    private static Class<?> originOf(Node query) {
        return Trees.find(query, Source.class::isInstance) instanceof Source source
                ? source.origin().getClass()
                : Object.class;
    }

    private Relation join(Join.Kind kind, OperatorCall operation) {
        Relation left = of(operation.operand(0));
        Relation right = of(operation.operand(1));
        Applications applications = evaluator.applications;
        return new Join(
                kind,
                left,
                right,
                applications.over(operation.operand(2), left, right),
                applications.over(operation.operand(3), left, right));
    }
}
