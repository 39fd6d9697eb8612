package dev.exprtree.prepare.operators;

import dev.exprtree.ExprException;
import dev.exprtree.prepare.evaluate.Deferred;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.Excepted;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.prepare.evaluate.Simplifier;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.relation.Accumulation;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.GroupBy;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.seq.Counted;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prepares one grouping. Its key is split into parts, each of which becomes a parameter of the lambdas that follow. */
final class Groupings {
    private final Evaluator evaluator;
    private final RelationOperators relations;
    private final List<Lambda> keys = new ArrayList<>();
    private final List<Parameter> keyParameters = new ArrayList<>();

    Groupings(Evaluator evaluator) {
        this.evaluator = evaluator;
        this.relations = new RelationOperators(evaluator);
    }

    static boolean isGrouping(Operator operator) {
        return operator == Operator.GROUP_BY || operator == Operator.GROUP_BY_EXCEPT || operator == Operator.HAVING;
    }

    Relation select(OperatorCall last, Node function) {
        List<Node> conditions = new ArrayList<>();
        OperatorCall grouping = last;
        while (grouping.operator() == Operator.HAVING) {
            conditions.add(0, grouping.operand(1));
            grouping = (OperatorCall) relations.resolve(grouping.operand(0));
        }
        Relation rows = SortOperators.unsorted(relations.of(grouping.operand(0)));
        Node key = grouping.operator() == Operator.GROUP_BY
                ? split(evaluator.applications.over(grouping.operand(1), rows))
                : allBut(
                        rows,
                        arguments(grouping).stream()
                                .map(property -> evaluator.applications.over(property, rows))
                                .toList());
        Deferred result = evaluator.applications.required(function);
        GroupAggregates group = new GroupAggregates(
                evaluator, rows, result.lambda.parameters().get(1).type());
        Node having = evaluator.simplifier.logical(
                Logical.Operator.AND,
                conditions,
                condition -> group.passTo(evaluator.applications.required(condition), key));
        return build(rows, group, having, group.passTo(result, key), result.lambda);
    }

    Relation countBy(Relation input, OperatorCall operation) {
        Relation rows = SortOperators.unsorted(input);
        Lambda key = evaluator.applications.over(operation.operand(1), rows);
        GroupAggregates group = new GroupAggregates(evaluator, rows, Object.class);
        Node boxedKey = evaluator.force(evaluator.simplifier.convert(split(key), Object.class));
        Node counted =
                new Construct(ClassStructure.of(Counted.class), List.of(boxedKey, group.add(Reducer.COUNT, null)));
        return build(rows, group, Simplifier.TRUE, counted, key);
    }

    Relation collapse(Relation input, OperatorCall operation) {
        Relation rows = SortOperators.unsorted(input);
        GroupAggregates group = new GroupAggregates(evaluator, rows, Object.class);
        List<Lambda> properties = new ArrayList<>();
        Map<String, Node> merged = new HashMap<>();
        for (Node argument : arguments(operation)) {
            OperatorCall aggregate = (OperatorCall) relations.resolve(argument);
            Lambda property = evaluator.applications.over(aggregate.operand(0), rows);
            properties.add(property);
            if (merged.put(nameOf(property), group.add(AggregateOperators.reducerOf(aggregate.operator()), property))
                    != null) {
                throw Refusals.refuse(
                        property, "collapse has two aggregates for '" + nameOf(property) + "'", "Keep one.");
            }
        }
        if (properties.isEmpty()) {
            return new Distinct(input, null);
        }
        Construct key = allBut(rows, properties);
        List<Node> values = new ArrayList<>();
        for (Property property : key.structure().properties()) {
            values.add(evaluator.simplifier.convert(
                    merged.getOrDefault(property.name(), key.values().get(values.size())), property.type()));
        }
        return build(rows, group, Simplifier.TRUE, key.withChildren(values), properties.get(0));
    }

    /** The operands after the input. Inside a lambda they come as one array or collection. */
    private List<Node> arguments(OperatorCall operation) {
        List<Node> arguments = new ArrayList<>();
        for (Node operand : operation.children().subList(1, operation.children().size())) {
            if (operand instanceof NewArray) {
                arguments.addAll(operand.children());
            } else if (List.class.isAssignableFrom(operand.type()) && evaluator.force(operand) instanceof Slot list) {
                arguments.addAll(evaluator.known.elementsOf(list));
            } else {
                arguments.add(operand);
            }
        }
        return arguments;
    }

    private static String nameOf(Lambda property) {
        Node body = property.body();
        while (body instanceof Convert convert) {
            body = convert.operand();
        }
        if (!(body instanceof PropertyRead read)
                || read.target() != property.parameters().get(0)) {
            throw Refusals.refuse(
                    body,
                    property,
                    "This is not a property of the row itself",
                    "Name one directly, as in Sale::amount.");
        }
        return read.property().name();
    }

    private Construct allBut(Relation rows, List<Lambda> excepted) {
        Class<?> type = rows.rowType();
        for (Lambda property : excepted) {
            Class<?> named = property.parameters().get(0).type();
            type = type.isAssignableFrom(named) ? named : type;
        }
        Parameter row = Nodes.parameter("row", type);
        evaluator.rows.alias(row, rows);
        Structure structure = evaluator.rows.structureOf(row);
        if (structure.properties().isEmpty()) {
            throw new ExprException("Cannot group by the other properties of " + type.getSimpleName()
                    + ", as none is known. For a list, name the row's class: InMemory.from(type, list).");
        }
        Set<String> names = excepted.stream().map(Groupings::nameOf).collect(Collectors.toSet());
        List<Node> values = new ArrayList<>();
        for (Property property : structure.properties()) {
            values.add(
                    names.contains(property.name())
                            ? new Excepted(property)
                            : split(row, evaluator.rows.read(row, property, row)));
        }
        return new Construct(structure, values);
    }

    private Node split(Lambda key) {
        return split(key.parameters().get(0), key.body());
    }

    /** The key, rebuilt from a parameter for each part that depends on the row. */
    private Node split(Parameter row, Node key) {
        if (KnownValues.isPresent(key) || key instanceof Null) {
            return key;
        } else if (key instanceof Construct built
                && (!(built.structure() instanceof ClassStructure)
                        || ValueEquality.isComparedByProperties(key.type()))) {
            return key.withChildren(
                    key.children().stream().map(part -> split(row, part)).toList());
        }
        Parameter part = Nodes.parameter("key", Types.box(key.type()));
        evaluator.rows.alias(part, key);
        keys.add(evaluator.applications.of(List.of(row), key));
        keyParameters.add(part);
        return evaluator.simplifier.convert(part, key.type());
    }

    private Relation build(Relation rows, GroupAggregates group, Node having, Node result, Lambda written) {
        Node body = evaluator.force(result);
        if (keys.isEmpty()) {
            // One group, but none if there are no rows.
            keys.add(Nodes.lambda(Object.class, List.of(evaluator.rows.rowOf(rows)), Nodes.constant(0)));
            keyParameters.add(Nodes.parameter("key", Integer.class));
        }
        List<Parameter> parameters = new ArrayList<>(keyParameters);
        parameters.addAll(group.collected().values());
        Set<Parameter> afterGrouping = Parameters.newSet();
        afterGrouping.addAll(group.collected().values());
        Stream.of(having, body)
                .forEach(tree -> Trees.forEach(tree, node -> afterGrouping.addAll(Parameters.declaredBy(node))));
        List<Accumulation> aggregates = group.collected().keySet().stream()
                .map(aggregate -> perRow(aggregate, afterGrouping))
                .toList();
        Lambda condition = having.equals(Simplifier.TRUE)
                ? null
                : Nodes.lambda(Object.class, parameters, Excepted.toDefaults(having));
        Lambda row = (Lambda)
                evaluator.applications.of(parameters, Excepted.toDefaults(body)).at(written.location());
        Relation grouped = new GroupBy(rows, keys, aggregates, condition, row);
        evaluator.rows.alias(grouped, body);
        return grouped;
    }

    /** An aggregate is computed while the rows go by, so it can read the key only by computing it again. */
    private Accumulation perRow(Accumulation aggregate, Set<Parameter> afterGrouping) {
        Lambda argument = aggregate.argument();
        List<Parameter> free = argument == null ? List.of() : Parameters.freeIn(argument);
        if (argument == null || free.isEmpty()) {
            return aggregate;
        } else if (free.stream().anyMatch(afterGrouping::contains)) {
            throw Refusals.refuse(
                    argument,
                    "An aggregate cannot read another aggregate, or a value computed after grouping",
                    "Compute that value in a query of its own, and join it.");
        }
        List<Node> parts = keys.stream()
                .map(key ->
                        ParameterReplacer.bodyWith(key, argument.parameters().get(0)))
                .toList();
        Node body = ParameterReplacer.replace(argument.body(), keyParameters, parts);
        return new Accumulation(aggregate.reducer(), (Lambda) argument.withChildren(List.of(body)));
    }
}
