package dev.exprtree.prepare.operators;

import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.Window;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Prepares one operator that looks at a row's neighbours. */
final class WindowOperators {
    private final Evaluator evaluator;
    private final RelationOperators relations;
    private final OperatorCall operation;
    private final Relation rows;
    private final @Nullable Lambda partition;

    WindowOperators(Evaluator evaluator, OperatorCall operation) {
        this.evaluator = evaluator;
        this.relations = new RelationOperators(evaluator);
        this.operation = operation;
        Node input = relations.resolve(operation.operand(0));
        if (input instanceof OperatorCall split && split.operator() == Operator.PARTITION_BY) {
            rows = relations.of(split.operand(0));
            Lambda key = evaluator.applications.over(split.operand(1), rows);
            partition = (KnownValues.isPresent(key.body()) || key.body() instanceof Null) ? null : key;
        } else {
            rows = relations.of(input);
            partition = null;
        }
    }

    Relation relation() {
        Node first = operation.operand(1);
        return switch (operation.operator()) {
            case INDEX -> new Window(Window.Kind.INDEX, rows, partition, null, null, result(long.class));
            case RANK_BY -> rank(Window.Kind.RANK);
            case DENSE_RANK_BY -> rank(Window.Kind.DENSE_RANK);
            case LAG -> neighbour(Window.Kind.LAG);
            case LEAD -> neighbour(Window.Kind.LEAD);
            case RUNNING_SUM -> {
                Lambda value = AggregateOperators.checked(Reducer.SUM, evaluator.applications.over(first, rows));
                yield new Window(
                        Window.Kind.RUNNING_SUM,
                        rows,
                        partition,
                        value,
                        null,
                        result(Types.box(value.body().type())));
            }
            case TOP -> below(Window.Kind.INDEX, rows, relations.count(first));
            default ->
                below(
                        Window.Kind.RANK,
                        new SortOperators(evaluator)
                                .fromExtreme(rows, first, operation.operator() == Operator.MAX_ITEMS_BY),
                        Nodes.constant(2L));
        };
    }

    private Lambda result(Class<?> valueType) {
        Node function = operation.operand(operation.children().size() - 1);
        return evaluator.applications.lambda(function, evaluator.rows.rowOf(rows), Nodes.parameter("value", valueType));
    }

    private Relation rank(Window.Kind kind) {
        SortKeys keys = new SortOperators(evaluator).keys(operation.operand(1), rows, false);
        Lambda result = result(long.class);
        if (keys.children().isEmpty()) {
            Node first = ParameterReplacer.bodyWith(result, result.parameters().get(0), Nodes.constant(1L));
            return new Project(
                    rows, Nodes.lambda(Object.class, result.parameters().subList(0, 1), first));
        }
        return new Window(kind, new Sort(rows, keys), partition, null, null, result);
    }

    private Relation neighbour(Window.Kind kind) {
        Lambda value = evaluator.applications.over(operation.operand(2), rows);
        return new Window(
                kind,
                rows,
                partition,
                value,
                relations.count(operation.operand(1)),
                result(Types.box(value.body().type())));
    }

    /** The rows whose index or rank is below the bound. */
    private Relation below(Window.Kind kind, Relation sorted, Node bound) {
        Parameter row = evaluator.rows.rowOf(sorted);
        Parameter place = Nodes.parameter("place", long.class);
        Construct pair = (Construct) evaluator.rows.tuple(new TreeMap<>(Map.of("item", row, "place", place)));
        Relation placed =
                new Window(kind, sorted, partition, null, null, Nodes.lambda(Object.class, List.of(row, place), pair));
        Parameter each = evaluator.rows.rowOf(placed);
        Node item = evaluator.rows.read(each, pair.structure().properties().get(0), each);
        Node itsPlace = Nodes.convert(
                evaluator.rows.read(each, pair.structure().properties().get(1), each), long.class);
        Relation kept = new Filter(
                placed, Nodes.lambda(Object.class, List.of(each), Nodes.binary(Binary.Operator.LESS, itsPlace, bound)));
        return new Project(kept, Nodes.lambda(Object.class, List.of(each), item));
    }
}
