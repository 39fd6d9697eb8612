package dev.exprtree.prepare;

import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Elements;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.FlatMap;
import dev.exprtree.relation.GroupBy;
import dev.exprtree.relation.Join;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.RowStructure;
import dev.exprtree.relation.Source;
import dev.exprtree.relation.Window;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.row.Row;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.New;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.LooseNames;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns accessors and constructors into {@link PropertyRead} and {@link Construct}, and tracks how rows were built. */
final class RowConstruction {
    private final Preparer preparer;

    /** For a relation, a parameter or a read: the construction that its value came from, where that is known. */
    private final Map<Node, Node> origins = new IdentityHashMap<>();

    RowConstruction(Preparer preparer) {
        this.preparer = preparer;
    }

    /** A parameter for the rows of a relation. */
    Parameter rowOf(Relation relation) {
        Parameter row = Nodes.parameter("row", relation.rowType());
        alias(row, relation);
        return row;
    }

    void alias(Node node, Node same) {
        Node origin = originOf(same);
        if (origin != null) {
            origins.put(node, origin);
        }
    }

    /** The node, marked with the place of the call that it stands for. */
    Node located(Node node, Node call) {
        Node located = node.at(call.location());
        if (origins.containsKey(node)) {
            alias(located, node);
        }
        return located;
    }

    private @Nullable Node originOf(Node node) {
        if (node instanceof Construct || origins.containsKey(node)) {
            return origins.getOrDefault(node, node);
        } else if (node instanceof Source source) {
            List<Node> unknown = source.structure().properties().stream()
                    .<Node>map(property -> new Null(property.type()))
                    .toList();
            return unknown.isEmpty() ? null : new Construct(source.structure(), unknown);
        } else if (node instanceof Let let) {
            return originOf(let.body());
        } else if (node instanceof Project
                || node instanceof Join
                || node instanceof FlatMap
                || node instanceof Window
                || node instanceof GroupBy) {
            return originOf(((Lambda) node.children().get(node.children().size() - 1)).body());
        }
        return (node instanceof Relation && !(node instanceof Elements))
                ? originOf(node.children().get(0))
                : null;
    }

    /** The properties of a row or of a relation's rows. */
    Structure structureOf(Node row) {
        if (originOf(row) instanceof Construct origin && origin.type() == Row.class) {
            return origin.structure();
        }
        return ClassStructure.of(row instanceof Relation relation ? relation.rowType() : row.type());
    }

    Node construct(New created) {
        Optional<ClassStructure> structure = (created.children().isEmpty() || Types.isPlatform(created.type()))
                ? Optional.empty()
                : ClassStructure.filledBy(created.constructor());
        return structure.isPresent()
                ? new Construct(structure.get(), created.children()).at(created.location())
                : created;
    }

    /** Named values as one row, for operators that carry more than the user's own row. */
    Node tuple(Map<String, Node> parts) {
        List<RowStructure.Column> columns = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        parts.forEach((name, part) -> {
            values.add(preparer.force(preparer.simplifier.convert(part, Object.class)));
            columns.add(new RowStructure.Column(name, values.get(columns.size()).type()));
        });
        return new Construct(new RowStructure(columns), values);
    }

    Node readField(FieldRead node, Node target) {
        Class<?> type = target.type();
        if (type.isEnum() && !preparer.planner.runsJava()) {
            return preparer.inliner.forEachConstant(
                    target, node.type(), constant -> preparer.operation(node, List.of(constant)));
        }
        ClassProperty property =
                ClassStructure.of(type).propertyReadBy(node.field()).orElse(null);
        if (property == null) {
            return preparer.operation(node, List.of(target));
        }
        // A subclass could override the getter, and the field is what was asked for.
        boolean byField = !Modifier.isFinal(type.getModifiers());
        return read(target, byField ? property.withoutGetter() : property, node);
    }

    /** A getter, or a call that reads or makes a {@link Row}; null for any other call. */
    @Nullable
    Node readByCall(Call call) {
        Node target = call.target();
        Method method = call.method();
        if (target == null || call.isSuper() || preparer.planner.translates(method)) {
            return null;
        } else if (method.getDeclaringClass() == Row.Layout.class
                && method.getName().equals("row")) {
            return newRow(preparer.force(target), call.children().get(1));
        } else if (preparer.known.isKnown(target)) {
            return null;
        } else if (method.getDeclaringClass() == Row.class) {
            return method.getName().equals("get") ? readColumn(call, preparer.force(target)) : null;
        }
        if (Types.isPlatform(target.type())
                && originOf(target) instanceof Construct origin
                && origin.structure() instanceof Tuple tuple) {
            Property part = tuple.partReadBy(call);
            return part == null ? null : read(target, part, call);
        }
        return ClassStructure.of(target.type())
                .propertyReadBy(method)
                .map(property -> read(preparer.force(target), property, call))
                .orElse(null);
    }

    private @Nullable Node newRow(Node layout, Node values) {
        if (!(layout instanceof Slot) || !(values instanceof NewArray array) || array.isSized()) {
            return null;
        }
        List<String> names = preparer.known.decide(layout, value -> ((Row.Layout) value).names());
        if (names.size() != values.children().size()) {
            return null;
        }
        Map<String, Node> parts = new LinkedHashMap<>();
        names.forEach(name -> parts.put(name, values.children().get(parts.size())));
        return tuple(parts);
    }

    private @Nullable Node readColumn(Call call, Node row) {
        Node given = preparer.force(call.children().get(1));
        if (!KnownValues.isPresent(given)) {
            return null;
        }
        String name = preparer.known.decide(given, Object::toString);
        if (!(structureOf(row) instanceof RowStructure structure)) {
            return read(row, new RowStructure.Column(name, Object.class), call);
        }
        int position = LooseNames.positionOf(
                name, structure.properties().stream().map(Property::name).toList());
        if (position < 0) {
            throw Refusals.refuse(
                    call,
                    "The rows have no value named '" + name + "'",
                    "Their names are " + structure.properties() + ".");
        }
        return read(row, structure.properties().get(position), call);
    }

    /** Reads a property of a forced row. */
    Node read(Node target, Property property, Node written) {
        Node origin =
                originOf(target) instanceof Construct built && built.structure().indexOf(property.name()) >= 0
                        ? built.values().get(built.structure().indexOf(property.name()))
                        : null;
        if (origin instanceof Excepted excepted) {
            throw excepted.refusal(
                    new PropertyRead(Nodes.parameter("key", target.type()), property).at(written.location()));
        } else if (origin != null && target instanceof Construct) {
            return preparer.simplifier.convert(origin, property.type());
        } else if (target instanceof Null || target instanceof Fail) {
            return preparer.simplifier.convert(target, property.type());
        } else if (target instanceof Reduce first && first.reducer() == Reducer.FIRST) {
            Parameter row = rowOf(first.source());
            Lambda part = preparer.applications.of(List.of(row), read(row, property, written));
            return preparer.simplifier.convert(
                    new Reduce(Reducer.FIRST, new Project(first.source(), part)), property.type());
        } else if (target instanceof Conditional choice && !preparer.planner.runsJava()) {
            List<Node> operands = new ArrayList<>(choice.children());
            for (int i = 0; i < operands.size(); i++) {
                if (i % 2 == 1 || i == operands.size() - 1) {
                    operands.set(i, read(operands.get(i), property, written));
                }
            }
            return preparer.simplifier.conditional(property.type(), operands, UnaryOperator.identity());
        }
        Node read = new PropertyRead(target, property).at(written.location());
        if (origin != null) {
            alias(read, origin);
        }
        return KnownValues.isPresent(target) ? preparer.known.mark(read) : read;
    }
}
