package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.relation.RowStructure;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A kind of row with its table, or an embedded value with its owner's. A property is matched when it is first used, so
 * one that has no column spoils only the queries that need it.
 */
public final class Entity {
    private final Mapper mapper;
    private final Structure structure;
    private final Table table;
    private final @Nullable Holder holder;
    private final Map<String, Attribute> attributes = new HashMap<>();
    private @Nullable List<Restriction> restrictions;

    /** The property that holds an embedded value. */
    private record Holder(Entity owner, Property property, boolean isAnnotated) {}

    Entity(Mapper mapper, Structure structure, Table table) {
        this(mapper, structure, table, null);
    }

    private Entity(Mapper mapper, Structure structure, Table table, @Nullable Holder holder) {
        this.mapper = mapper;
        this.structure = structure;
        this.table = table;
        this.holder = holder;
    }

    public Structure structure() {
        return structure;
    }

    public Mapper mapper() {
        return mapper;
    }

    public boolean isEmbedded() {
        return holder != null;
    }

    public Table table() {
        return table;
    }

    /** What the annotations of the class demand of its rows. */
    public List<Restriction> restrictions() {
        if (restrictions == null) {
            restrictions = HibernateRows.ofClass(this);
        }
        return restrictions;
    }

    /** The table's primary key, or else the columns of the {@code @Id} properties; empty if there is neither. */
    public List<Column> key() {
        if (!table.primaryKey().isEmpty()) {
            return table.primaryKey();
        }
        return structure.properties().stream()
                .filter(property -> Annotations.of(property).has("Id")
                        || Annotations.of(property).has("EmbeddedId"))
                .flatMap(property -> columnsOf(attribute(property.name())).stream())
                .toList();
    }

    /** The properties that hold the key, in its order; empty unless they hold all of it. */
    public List<Property> keyProperties() {
        List<Column> key = key();
        Map<Column, Property> holders = new HashMap<>();
        for (Property property : structure.properties()) {
            if (holders.keySet().containsAll(key)) {
                break;
            }
            if (property.elementType() == null) {
                try {
                    columnsOf(attribute(property.name())).forEach(column -> holders.putIfAbsent(column, property));
                } catch (MappingException unmapped) {
                    // It is refused if a query uses it.
                }
            }
        }
        return holders.keySet().containsAll(key)
                ? key.stream().map(holders::get).distinct().toList()
                : List.of();
    }

    /** The columns of this table that hold an attribute. */
    public static List<Column> columnsOf(Attribute attribute) {
        if (attribute instanceof Attribute.Basic basic) {
            return List.of(basic.column());
        } else if (attribute instanceof Attribute.Computed computed) {
            return computed.stored();
        } else if (attribute instanceof Attribute.Embedded embedded) {
            return embedded.parts().structure.properties().stream()
                    .flatMap(part -> columnsOf(embedded.parts().attribute(part.name())).stream())
                    .toList();
        }
        return attribute instanceof Attribute.Link link && !link.isToMany() ? link.own() : List.of();
    }

    public Attribute attribute(String name) {
        Attribute attribute = attributes.get(name);
        if (attribute == null) {
            int position = structure.indexOf(name);
            if (position < 0) {
                throw new MappingException(
                        this + " has no property '" + name + "'. It has " + structure.properties() + ".");
            }
            attribute = match(structure.properties().get(position));
            attributes.put(name, attribute);
        }
        return attribute;
    }

    private Attribute match(Property property) {
        Annotations annotations = Annotations.of(property);
        if (annotations.has("Transient")) {
            return new Attribute.Transient();
        } else if (structure instanceof RowStructure) {
            Column column = column(property, property.name());
            return new Attribute.Basic(column, ColumnCodecs.natural(column));
        }
        // The converter of an element collection is that of its elements.
        Codec codec = annotations.has("ElementCollection") ? null : mapper.codec(structure.type(), property);
        // A column that code names is read as it is.
        HibernateValues hibernate = isNamedInCode(property.name()) ? null : new HibernateValues(this, property);
        if (hibernate != null) {
            hibernate.check(codec);
        }
        if (codec != null) {
            return value(property, codec, hibernate);
        }
        Links links = new Links(mapper, this, property);
        if (property.elementType() != null) {
            return links.toMany();
        }
        ClassStructure parts = ClassStructure.of(property.type());
        if (parts.properties().isEmpty() || java.util.Date.class.isAssignableFrom(property.type())) {
            throw new MappingException(
                    describe(property) + " is a " + property.type().getSimpleName()
                            + ", which no column holds. Add Database.withConverter for it, or mark it @Transient.");
        }
        boolean isAnnotated = annotations.embeds(property.type());
        Entity embedded = new Entity(mapper, parts, table, new Holder(this, property, isAnnotated));
        if (!isWithin(property.type())
                && (isAnnotated || (!links.hasColumn() && embedded.hasOwnColumn() && !links.hasForeignKey()))) {
            if (mapper.mapping().filters().stream().anyMatch(filter -> filter.type() == property.type())) {
                throw new MappingException(describe(property) + " is an embedded value, so the filter of " + embedded
                        + " has no rows to hide. Give Database.withFilter the class that holds it.");
            }
            return new Attribute.Embedded(embedded);
        }
        return links.toOne();
    }

    private Attribute value(Property property, Codec codec, @Nullable HibernateValues hibernate) {
        Attribute formula = hibernate == null ? null : hibernate.formula(codec, holder != null);
        if (formula != null) {
            return formula;
        }
        String override = override(property);
        Column column = override != null ? column(property, override) : conventionalColumn(property);
        Attribute.Basic stored = new Attribute.Basic(column, ColumnCodecs.fit(codec, column));
        return hibernate == null ? stored : hibernate.transformed(stored);
    }

    private boolean isNamedInCode(String path) {
        return mapper.mapping().column(structure.type(), path) != null
                || (holder != null && holder.owner.isNamedInCode(holder.property.name() + "." + path));
    }

    /** The embedded values of an element collection, which have a table of their own. */
    Entity embeddedIn(Table own, Property collection, Structure parts) {
        return new Entity(mapper, parts, own, new Holder(this, collection, true));
    }

    private boolean isWithin(Class<?> type) {
        return structure.type() == type || (holder != null && holder.owner.isWithin(type));
    }

    private boolean hasOwnColumn() {
        return structure.properties().stream()
                .anyMatch(part -> overrideFromHolders(part.name()) != null
                        || table.column(prefix() + part.name()).isPresent());
    }

    /** The column that code or an annotation gives to a property. */
    @Nullable
    String override(Property property) {
        String column = overrideFromHolders(property.name());
        column = column != null ? column : mapper.mapping().column(structure.type(), property.name());
        column = column != null ? column : Annotations.of(structure.type()).overriddenColumn(property.name());
        return column != null ? column : Annotations.of(property).text("Column", "name");
    }

    private @Nullable String overrideFromHolders(String path) {
        if (holder == null) {
            return null;
        }
        String longer = holder.property.name() + "." + path;
        String column = holder.owner.overrideFromHolders(longer);
        column = column != null ? column : mapper.mapping().column(holder.owner.structure.type(), longer);
        return column != null ? column : Annotations.of(holder.property).overriddenColumn(path);
    }

    /** What the names of an embedded value's columns start with. */
    String prefix() {
        return holder == null ? "" : holder.owner.prefix() + holder.property.name() + "_";
    }

    private Column conventionalColumn(Property property) {
        String prefixed = prefix() + property.name();
        boolean isBare =
                holder != null && holder.isAnnotated && table.column(prefixed).isEmpty();
        return column(property, isBare ? property.name() : prefixed);
    }

    Column column(Property property, String name) {
        return table.column(name).orElseThrow(() -> noColumn(describe(property), name));
    }

    ExprException noColumn(String property, String name) {
        return new MappingException(
                property + " has no column '" + name + "' in the table " + table + ", whose columns are "
                        + table.columns() + ". Name its column with Database.withColumn, or mark it @Transient.");
    }

    String describe(Property property) {
        return this + "." + property.name();
    }

    @Override
    public String toString() {
        return structure instanceof RowStructure || structure.type() == Object.class
                ? table.toString()
                : structure.type().getSimpleName();
    }
}
