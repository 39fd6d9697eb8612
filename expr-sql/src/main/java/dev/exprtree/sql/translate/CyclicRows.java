package dev.exprtree.sql.translate;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.property.Assign;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.Property;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.mapping.Cycles;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.plan.CyclicType;
import dev.exprtree.sql.plan.CyclicType.CyclicEdge;
import dev.exprtree.sql.plan.CyclicType.Holds;
import dev.exprtree.sql.plan.KeyedPlan;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans the loading of classes on a cycle: the cells that are read of a row, and the code that makes its object. */
final class CyclicRows {
    private final SqlTranslation translation;
    private final Readers readers;
    private final Cycles cycles;
    private final Map<Entity, CyclicType> types = new HashMap<>();
    private final Set<Entity> referredTo = new HashSet<>();

    CyclicRows(SqlTranslation translation, Readers readers, Cycles cycles) {
        this.translation = translation;
        this.readers = readers;
        this.cycles = cycles;
    }

    boolean isOnACycle(RowValue row) {
        Entity entity = row.entity();
        return entity != null && cycles.isOnOne(entity);
    }

    /** Which cell holds a property. The key comes first. */
    static int cellOf(Entity entity, String property) {
        return entity.structure().indexOf(property) + 1;
    }

    /** The cells of a row, as {@link CyclicType} has them; null where the row is. */
    Node cells(RowValue row, ReaderTree reader) {
        Entity entity = Objects.requireNonNull(row.entity());
        List<Node> cells = new ArrayList<>(List.of(reader.key(identity(row))));
        for (Property property : entity.structure().properties()) {
            cells.add(cell(row, entity, property, reader));
        }
        return reader.ifPresent(row.presence(), ReaderTree.array(cells), Object[].class, entity.toString());
    }

    private Node cell(RowValue row, Entity entity, Property property, ReaderTree reader) {
        if (!cycles.leadsBack(entity, property.name())) {
            return reader.property(row, property, List.of());
        }
        SqlValue value = row.get(property.name());
        if (value instanceof SqlValue.Many many) {
            return reader.key(readers.ownerKey(many));
        }
        // The key comes from the row that is referred to, so the database decides what matches and what is missing.
        return entity.attribute(property.name()) instanceof Attribute.Embedded
                ? cells((RowValue) value, reader)
                : reader.key(identity((RowValue) value));
    }

    private List<Term> identity(RowValue row) {
        Entity entity = Objects.requireNonNull(row.entity());
        List<Column> columns = entity.isEmbedded() ? List.of() : cycles.identity(entity);
        return columns.isEmpty() ? List.of() : byIdentity(entity).ownerKey(row.stored(columns));
    }

    private OwnedRows byIdentity(Entity entity) {
        List<Column> columns = cycles.identity(entity);
        return new OwnedRows(translation, new Attribute.Link(entity, columns, columns, Attribute.Link.Kind.INVERSE));
    }

    CyclicType typeOf(Entity entity) {
        CyclicType type = types.get(entity);
        if (type == null) {
            type = new CyclicType(entity.toString(), builder(entity));
            types.put(entity, type);
            for (Property property : entity.structure().properties()) {
                if (cycles.leadsBack(entity, property.name())) {
                    type.edges().add(edge(entity, (ClassProperty) property));
                }
            }
        }
        return type;
    }

    private CyclicEdge edge(Entity owner, ClassProperty property) {
        Attribute attribute = owner.attribute(property.name());
        Entity target = Objects.requireNonNull(Cycles.targetOf(attribute));
        Holds holds = attribute instanceof Attribute.Link link
                ? link.isToMany() ? collection(owner, property) : Holds.REFERENCE
                : Holds.EMBEDDED;
        if (holds == Holds.REFERENCE && referredTo.add(target)) {
            typeOf(target).loadBy(byKey(target));
        }
        return new CyclicEdge(
                property.name(),
                cellOf(owner, property.name()),
                holds,
                property.elementType() == null ? typeOf(target) : null,
                ReaderTree.isBean(owner.structure()) ? writer(owner, property) : null,
                accessor(owner, property));
    }

    private static Holds collection(Entity owner, Property property) {
        if (!property.type().isAssignableFrom(List.class) && property.type() != Set.class) {
            throw new ExprException(owner + "." + property.name() + " is on a cycle, so it may be left unloaded, "
                    + "which a " + property.type().getSimpleName()
                    + " cannot show. Declare it as a List, a Set or a Collection.");
        }
        return Readers.isSet(property) ? Holds.SET : Holds.LIST;
    }

    private KeyedPlan byKey(Entity entity) {
        TableUse table = TableUse.of(translation, entity);
        SqlRows rows = SqlRows.of(translation, entity, table);
        return readers.keyed(rows, byIdentity(entity).restrict(table), reader -> cells((RowValue) rows.row(), reader));
    }

    private Function<@Nullable Object[], Object> builder(Entity entity) {
        Parameter cells = Nodes.parameter("cells", Object[].class);
        Node object = ReaderTree.build(
                entity.structure(),
                property -> !(entity.attribute(property.name()) instanceof Attribute.Transient)
                        && !cycles.leadsBack(entity, property.name()),
                property -> Nodes.coerce(
                        Nodes.convert(
                                Nodes.index(cells, Nodes.constant(cellOf(entity, property.name()))),
                                Types.box(property.type())),
                        property.type()));
        return Expr.<Function<@Nullable Object[], Object>>of(Nodes.lambda(Function.class, List.of(cells), object))
                .compile();
    }

    /** Writes the field if there is one: a setter may copy the collection, or add its object to that of the other side. */
    private static BiConsumer<Object, @Nullable Object> writer(Entity entity, ClassProperty property) {
        Parameter owner = Nodes.parameter("owner", entity.structure().type());
        Parameter value = Nodes.parameter("value", property.type());
        Node write = property.field() != null
                ? new Assign(owner, property.field(), value)
                : Nodes.call(owner, Objects.requireNonNull(property.setter()), value);
        return Expr.<BiConsumer<Object, @Nullable Object>>of(
                        Nodes.lambda(BiConsumer.class, List.of(owner, value), write))
                .compile();
    }

    private static String accessor(Entity owner, Property property) {
        String name = property.name();
        return Stream.<Class<?>>iterate(owner.structure().type(), Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> method.getParameterCount() == 0
                        && (method.getName().equals(name) || method.getName().equalsIgnoreCase("get" + name)))
                .findFirst()
                .map(getter -> owner + "::" + getter.getName())
                .orElse("x -> x." + name);
    }
}
