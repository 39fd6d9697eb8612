package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.shape.Slot;
import dev.exprtree.sql.catalog.Catalog;
import dev.exprtree.sql.catalog.Table;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the entities of one mapping, for one translation. */
public final class Mapper {
    private final Mapping mapping;
    private final Catalog catalog;
    private final @Nullable Slot filters;
    private final Map<Object, Entity> entities = new HashMap<>();
    private final Map<Class<?>, Codec> converters = new HashMap<>();

    /** @param filters the slot of the list that has a closure for each of the mapping's filters, if it has any */
    public Mapper(Mapping mapping, Catalog catalog, @Nullable Slot filters) {
        this.filters = filters;
        this.mapping = mapping;
        this.catalog = catalog;
    }

    public @Nullable Slot filters() {
        return filters;
    }

    public Mapping mapping() {
        return mapping;
    }

    Catalog catalog() {
        return catalog;
    }

    public Entity entity(Origin origin, Structure structure) {
        String table = origin.table();
        return table == null
                ? entity(origin.type())
                : entities.computeIfAbsent(
                        table, name -> new Entity(this, structure, catalog.table(mapping.schema(), table)));
    }

    Entity entity(Class<?> type) {
        return entities.computeIfAbsent(type, key -> new Entity(this, ClassStructure.of(type), tableOf(type)));
    }

    private Table tableOf(Class<?> type) {
        Annotations annotations = Annotations.of(type);
        String name = Stream.of(
                        mapping.table(type), annotations.text("Table", "name"), annotations.text("Entity", "name"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(type.getSimpleName());
        String schema = annotations.text("Table", "schema");
        if (Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                        .skip(1)
                        .anyMatch(parent -> Annotations.of(parent).has("Entity"))
                || annotations.has("Inheritance")) {
            throw new ExprException(type.getSimpleName() + " is part of an entity hierarchy, whose rows are of several "
                    + "classes. Map a record to its table instead, and filter on the discriminator column.");
        }
        if (mapping.table(type) == null) {
            HibernateRows.requirePlainTable(type);
        }
        return catalog.table(schema != null ? schema : mapping.schema(), name);
    }

    /** How a property is stored; null if it is not a value of one column. */
    @Nullable
    Codec codec(Class<?> owner, Property property) {
        Annotations annotations = Annotations.of(property);
        Class<?> type = property.type();
        Codec own = mapping.codec(type);
        if (own != null && own.kind() == Codec.Kind.CONVERTED && !JdkCodecs.includes(own)) {
            return own;
        }
        Class<?> converter = annotations.converter();
        converter = converter != null ? converter : AutoConverters.find(mapping, owner, property);
        if (converter != null) {
            return converters.computeIfAbsent(converter, key -> Annotations.codecOf(key, type));
        }
        String enumerated = type.isEnum() ? annotations.text("Enumerated", "value") : null;
        if (enumerated != null) {
            return enumerated.equals("ORDINAL") ? Codec.ordinal(type) : Codec.standard(type);
        }
        return own;
    }
}
