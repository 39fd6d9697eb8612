package dev.exprtree.sql.translate;

import dev.exprtree.ExprException;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.shape.Slot;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.plan.Assembly;
import dev.exprtree.sql.plan.IncludedPath;
import dev.exprtree.sql.plan.KeyedPlan;
import dev.exprtree.sql.translate.SqlValue.Absent;
import dev.exprtree.sql.translate.SqlValue.Applied;
import dev.exprtree.sql.translate.SqlValue.Choice;
import dev.exprtree.sql.translate.SqlValue.Known;
import dev.exprtree.sql.translate.SqlValue.Many;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the Java that makes a value from a row of the result. */
final class ReaderTree {
    private static final Method DECODE = Types.method(Function.class, "apply", Object.class);
    private static final Method GET = Types.method(Supplier.class, "get");

    private final Readers readers;
    private final ResultColumns columns;
    private final List<Assembly.Part> parts = new ArrayList<>();

    /** Whether the value at hand is the query's own, and not one that is loaded because another refers to it. */
    private boolean isSelected;

    private int depth;

    ReaderTree(Readers readers, ResultColumns columns) {
        this.readers = readers;
        this.columns = columns;
    }

    /** What must be made, in this order, before the trees that were read can run. */
    List<Assembly.Part> parts() {
        return parts;
    }

    Node result(SqlValue value, Class<?> type) {
        isSelected = true;
        return read(value, type, "The result", List.of());
    }

    /** An array of the parts of a key. */
    Node key(List<Term> key) {
        Node none = Nodes.constant(null, Object.class);
        return array(key.stream()
                .map(part ->
                        columns.read(part, OwnedRows.classOf(part), value -> Nodes.coerce(value, Object.class), none))
                .toList());
    }

    static Node array(List<Node> values) {
        return Nodes.array(
                Object[].class,
                values.stream().map(value -> Nodes.coerce(value, Object.class)).toList());
    }

    /** What the completion makes of the values that the tree has in all the rows. */
    private Node completed(Node tree, Assembly.Completion completion, Class<?> type) {
        int place = columns.reserve();
        parts.add(new Assembly.Part(place, columns.compile(tree), completion));
        return Nodes.convert(columns.buffered(place), type);
    }

    /** The value as the given type. The role names it, for the error when null would have to fill a primitive. */
    Node read(SqlValue value, Class<?> type, String role, List<Inclusion> included) {
        if (value instanceof Scalar decimal && decimal.scale() != null) {
            return new DecimalReader(columns).read(decimal, type);
        } else if (value instanceof Scalar scalar) {
            // A column that was NOT NULL when its metadata was read may no longer be.
            return columns.read(
                    scalar.term(),
                    scalar.codec().stored(),
                    stored -> decode(stored, scalar.codec(), type),
                    nullAs(type, role));
        } else if (value instanceof Known known) {
            Node node = known.node() instanceof Slot slot
                    ? Nodes.convert(columns.value(slot), Types.box(slot.type()))
                    : known.node();
            return Nodes.coerce(node, type);
        } else if (value instanceof Absent absent) {
            Node none = nullAs(type, role);
            return absent.failure() == null
                    ? none
                    : columns.read(absent.failure(), Integer.class, unused -> none, none);
        } else if (value instanceof Many many) {
            return collection(many, type, null, included);
        } else if (value instanceof Applied applied) {
            List<Node> arguments = new ArrayList<>();
            for (SqlValue argument : applied.arguments()) {
                arguments.add(read(
                        argument,
                        applied.argumentTypes().get(arguments.size()),
                        "Argument " + (arguments.size() + 1) + " of the result's constructor",
                        List.of()));
            }
            return Nodes.coerce(applied.build().apply(arguments), type);
        } else if (value instanceof Choice choice) {
            return choice(choice, type, role, included);
        }
        return row((RowValue) value, type, role, included);
    }

    private Node collection(Many many, Class<?> type, @Nullable Inclusion refinement, List<Inclusion> included) {
        KeyedPlan elements = readers.elements(many.property(), many.link(), refinement, included);
        Node loaded =
                completed(key(readers.ownerKey(many)), elements.collections(Readers.isSet(many.property())), type);
        return ifPresent(many.presence(), loaded, type, many.property().name());
    }

    private Node row(RowValue row, Class<?> type, String role, List<Inclusion> given) {
        List<Inclusion> included = isSelected
                ? Stream.concat(given.stream(), readers.includes().startingAt(row.structure()))
                        .toList()
                : given;
        Entity entity = row.entity();
        if (entity == null) {
            return whole(row, type, role, included);
        }
        boolean wasSelected = isSelected;
        isSelected = false;
        Node object = readers.cyclicRows().isOnACycle(row)
                ? completed(
                        readers.cyclicRows().cells(row, this),
                        readers.cyclicRows().typeOf(entity),
                        type)
                : whole(row, type, role, List.of());
        isSelected = wasSelected;
        List<IncludedPath> paths = readers.includes().paths(entity, included);
        return paths.isEmpty()
                ? object
                : completed(object, (objects, loading) -> IncludedPath.follow(paths, objects, loading), type);
    }

    private Node whole(RowValue row, Class<?> type, String role, List<Inclusion> included) {
        if (++depth > Readers.DEEPEST_ROW) {
            throw new ExprException("Cannot load a whole " + row.structure()
                    + " that has a cycle and comes from differently mapped databases. "
                    + "Start all the queries from one Database, or select the properties you need.");
        }
        Node object = build(
                row.structure(),
                property -> row.isStored(property.name()),
                property -> property(row, property, Includes.beyond(included, property.name())));
        depth--;
        return ifPresent(row.presence(), Nodes.coerce(object, type), type, role);
    }

    Node property(RowValue row, Property property, List<Inclusion> included) {
        SqlValue value = row.isStored(property.name()) ? row.get(property.name()) : Readers.defaultOf(property);
        return value instanceof Many many
                ? collection(
                        many,
                        property.type(),
                        readers.includes().refinement(row.structure(), property.name()),
                        included)
                : read(
                        value,
                        property.type(),
                        row.structure().type().getSimpleName() + "." + property.name(),
                        included);
    }

    /** Whether the properties are set after a constructor with no arguments. */
    static boolean isBean(Structure structure) {
        return structure instanceof ClassStructure own
                && own.constructor() != null
                && own.constructor().getParameterCount() == 0;
    }

    /** A new object. A property of a bean that is not to be set keeps what its constructor gave it. */
    static Node build(Structure structure, Predicate<Property> isSet, Function<Property, Node> valueOf) {
        Structure filled = structure instanceof ClassStructure own && isBean(own)
                ? new ClassStructure(
                        own.type(), own.properties().stream().filter(isSet).toList(), own.constructor())
                : structure;
        return filled.build(filled.properties().stream().map(valueOf).toList());
    }

    Node ifPresent(@Nullable Term presence, Node value, Class<?> type, String role) {
        return presence == null || !presence.nullable()
                ? value
                : columns.read(presence, presence.type().javaClass(), unused -> value, nullAs(type, role));
    }

    private Node choice(Choice choice, Class<?> type, String role, List<Inclusion> included) {
        List<Node> options = choice.options().stream()
                .map(option -> read(option, type, role, included))
                .toList();
        Node none = nullAs(type, role);
        UnaryOperator<Node> select = selector -> Nodes.conditional(
                type,
                IntStream.range(0, options.size())
                        .mapToObj(i -> Nodes.binary(
                                Binary.Operator.EQUAL, Nodes.convert(selector, int.class), Nodes.constant(i)))
                        .toList(),
                options,
                none);
        return columns.read(choice.selector(), Integer.class, select, none);
    }

    private static Node decode(Node stored, Codec codec, Class<?> type) {
        if (codec.isUnchanged()) {
            return Nodes.coerce(stored, type);
        }
        Node decoded =
                Nodes.call(Nodes.captured(codec.decoder(), Function.class), DECODE, Nodes.coerce(stored, Object.class));
        return Nodes.coerce(Nodes.convert(decoded, codec.type()), type);
    }

    private static Node nullAs(Class<?> type, String role) {
        if (!type.isPrimitive()) {
            return Nodes.constant(null, type);
        }
        Supplier<ExprException> failure = () -> new ExprException(role + " is null in a row, but its type is " + type
                + ". Declare it as " + Types.box(type).getSimpleName() + ", or filter those rows out.");
        return Nodes.throwing(
                Nodes.convert(Nodes.call(Nodes.captured(failure, Supplier.class), GET), ExprException.class), type);
    }
}
