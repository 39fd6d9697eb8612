package dev.exprtree.prepare.evaluate;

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
import org.jspecify.annotations.Nullable;

/** Turns accessors and constructors into {@link PropertyRead} and {@link Construct}, and tracks how rows were built. */
public final class RowConstruction {
    private final Evaluator evaluator;

    /** For a relation, a parameter or a read: the construction that its value came from, where that is known. */
    private final Map<Node, Node> origins = new IdentityHashMap<>();

    RowConstruction(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** A parameter for the rows of a relation. */
    public Parameter rowOf(Relation relation) {
        Parameter row = Nodes.parameter("row", relation.rowType());
        alias(row, relation);
        return row;
    }

    public void alias(Node node, Node same) {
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

    /** The construction that a value, or the rows of a relation, came from; null if that is not known. */
    public @Nullable Node originOf(Node node) {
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
    public Structure structureOf(Node row) {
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
    public Node tuple(Map<String, Node> parts) {
        List<RowStructure.Column> columns = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        parts.forEach((name, part) -> {
            values.add(evaluator.force(evaluator.simplifier.convert(part, Object.class)));
            columns.add(new RowStructure.Column(name, values.get(columns.size()).type()));
        });
        return new Construct(new RowStructure(columns), values);
    }

    Node readField(FieldRead node, Node target) {
        Class<?> type = target.type();

        ClassProperty property =
                ClassStructure.of(type).propertyReadBy(node.field()).orElse(null);
        if (property == null) {
            return evaluator.operation(node, List.of(target));
        }
        // A subclass could override the getter, and the field is what was asked for.
        boolean byField = !Modifier.isFinal(type.getModifiers());
        return read(target, byField ? property.withoutGetter() : property, node);
    }

    /** A getter, or a call that reads or makes a {@link Row}; null for any other call. */
    public @Nullable Node readByCall(Call call) {
        Node target = call.target();
        Method method = call.method();
        if (target == null || call.isSuper() || evaluator.planner.translates(method)) {
            return null;
        } else if (method.getDeclaringClass() == Row.Layout.class
                && method.getName().equals("row")) {
            return newRow(evaluator.force(target), call.children().get(1));
        } else if (evaluator.known.isKnown(target)) {
            return null;
        } else if (method.getDeclaringClass() == Row.class) {
            return method.getName().equals("get") ? readColumn(call, evaluator.force(target)) : null;
        }

        return ClassStructure.of(target.type())
                .propertyReadBy(method)
                .map(property -> read(evaluator.force(target), property, call))
                .orElse(null);
    }

    private @Nullable Node newRow(Node layout, Node values) {
        if (!(layout instanceof Slot) || !(values instanceof NewArray array) || array.isSized()) {
            return null;
        }
        List<String> names = evaluator.known.decide(layout, value -> ((Row.Layout) value).names());
        if (names.size() != values.children().size()) {
            return null;
        }
        Map<String, Node> parts = new LinkedHashMap<>();
        names.forEach(name -> parts.put(name, values.children().get(parts.size())));
        return tuple(parts);
    }

    private @Nullable Node readColumn(Call call, Node row) {
        Node given = evaluator.force(call.children().get(1));
        if (!KnownValues.isPresent(given)) {
            return null;
        }
        String name = evaluator.known.decide(given, Object::toString);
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
    public Node read(Node target, Property property, Node written) {
        Node origin =
                originOf(target) instanceof Construct built && built.structure().indexOf(property.name()) >= 0
                        ? built.values().get(built.structure().indexOf(property.name()))
                        : null;
        if (origin instanceof Excepted excepted) {
            throw excepted.refusal(
                    new PropertyRead(Nodes.parameter("key", target.type()), property).at(written.location()));
        } else if (origin != null
                && target instanceof Construct
                && evaluator.simplifier.mayDropAll(target.children().stream()
                        .filter(value -> value != origin)
                        .toList())) {
            return evaluator.simplifier.convert(origin, property.type());
        } else if (target instanceof Null || target instanceof Fail) {
            return evaluator.simplifier.convert(target, property.type());
        } else if (target instanceof Reduce first && first.reducer() == Reducer.FIRST) {
            Parameter row = rowOf(first.source());
            Lambda part = evaluator.applications.of(List.of(row), read(row, property, written));
            return evaluator.simplifier.convert(
                    new Reduce(Reducer.FIRST, new Project(first.source(), part)), property.type());
        }
        Node read = new PropertyRead(target, property).at(written.location());
        if (origin != null) {
            alias(read, origin);
        }
        return evaluator.admit(read);
    }
}
