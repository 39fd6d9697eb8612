package dev.exprtree.sql.translate;

import dev.exprtree.ExprException;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.shape.Slot;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.model.Term;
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
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds the Java that makes a value from a row of the result. */
final class ReaderTree {
    private static final Method DECODE = Types.method(Function.class, "apply", Object.class);
    private static final Method GET = Types.method(Supplier.class, "get");

    private final ResultColumns columns;
    private final Map<Many, Integer> places;

    ReaderTree(ResultColumns columns, Map<Many, Integer> places) {
        this.columns = columns;
        this.places = places;
    }

    /** The value as the given type. The role names it, for the error when null would have to fill a primitive. */
    Node read(SqlValue value, Class<?> type, String role) {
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
            return ifPresent(
                    many.presence(),
                    Nodes.convert(columns.buffered(Objects.requireNonNull(places.get(many))), type),
                    type,
                    role);
        } else if (value instanceof Applied applied) {
            List<Node> arguments = new ArrayList<>();
            for (SqlValue argument : applied.arguments()) {
                arguments.add(read(
                        argument,
                        applied.argumentTypes().get(arguments.size()),
                        "Argument " + (arguments.size() + 1) + " of the result's constructor"));
            }
            return Nodes.coerce(applied.build().apply(arguments), type);
        } else if (value instanceof Choice choice) {
            return choice(choice, type, role);
        }
        return row((RowValue) value, type, role);
    }

    private Node row(RowValue row, Class<?> type, String role) {
        Structure structure = row.structure();
        List<Node> values = new ArrayList<>();
        List<ClassProperty> stored = new ArrayList<>();
        // A transient property of a bean keeps what its constructor gave it.
        boolean isBean = structure instanceof ClassStructure own
                && own.constructor() != null
                && own.constructor().getParameterCount() == 0;
        for (Property property : structure.properties()) {
            boolean isStored = row.isStored(property.name());
            if (isStored || !isBean) {
                SqlValue value = isStored ? row.get(property.name()) : Readers.defaultOf(property);
                values.add(read(value, property.type(), structure.type().getSimpleName() + "." + property.name()));
            }
            if (isStored && isBean) {
                stored.add((ClassProperty) property);
            }
        }
        Structure filled = isBean
                ? new ClassStructure(structure.type(), stored, ((ClassStructure) structure).constructor())
                : structure;
        return ifPresent(row.presence(), Nodes.coerce(filled.build(values), type), type, role);
    }

    private Node ifPresent(@Nullable Term presence, Node value, Class<?> type, String role) {
        return presence == null || !presence.nullable()
                ? value
                : columns.read(presence, presence.type().javaClass(), unused -> value, nullAs(type, role));
    }

    private Node choice(Choice choice, Class<?> type, String role) {
        List<Node> options = choice.options().stream()
                .map(option -> read(option, type, role))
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
