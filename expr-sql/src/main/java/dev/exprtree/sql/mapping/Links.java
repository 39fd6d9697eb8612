package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.ForeignKey;
import dev.exprtree.sql.catalog.MissingTableException;
import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.mapping.Attribute.Link.Kind;
import dev.exprtree.types.LooseNames;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Finds the columns through which a property refers to the rows of another table. */
final class Links {
    private final Mapper mapper;
    private final Entity owner;
    private final Property property;
    private final Annotations annotations;

    Links(Mapper mapper, Entity owner, Property property) {
        this.mapper = mapper;
        this.owner = owner;
        this.property = property;
        this.annotations = Annotations.of(property);
    }

    /** Whether anything marks the property as a reference. */
    boolean hasColumn() {
        return owner.override(property) != null
                || annotations.has("JoinColumn")
                || conventional().isPresent();
    }

    /** Whether columns that are named after the property are a foreign key to the table of its class. */
    boolean hasForeignKey() {
        Table target;
        try {
            target = mapper.entity(property.type()).table();
        } catch (MissingTableException none) {
            return false;
        }
        return mapper.catalog().foreignKeys(owner.table(), target).stream().anyMatch(this::isNamedAfterProperty);
    }

    private Optional<Column> conventional() {
        String name = owner.prefix() + property.name();
        return owner.table().column(name + "_id").or(() -> owner.table().column(name));
    }

    Attribute.Link toOne() {
        Entity target = target(property.type());
        String mappedBy = annotations.text("OneToOne", "mappedBy");
        if (mappedBy != null) {
            return inverse(target, mappedBy, false);
        }
        List<ForeignKey> declared = mapper.catalog().foreignKeys(owner.table(), target.table());
        ForeignKey key = named(owner, target, declared)
                .or(() -> conventional().map(column -> through(column, target, declared)))
                .or(() -> only(
                        declared.stream().filter(this::isNamedAfterProperty).toList()))
                .or(() -> isOnlyOfItsType() ? only(declared) : Optional.empty())
                .orElseThrow(() -> unclear(owner, target, declared, owner.prefix() + property.name() + "_id"));
        boolean isGuaranteed = declared.contains(new ForeignKey(key.columns(), key.targets(), true));
        return new Attribute.Link(
                target, key.columns(), key.targets(), isGuaranteed ? Kind.GUARANTEED : Kind.REFERENCE);
    }

    Attribute.Link toMany() {
        Class<?> element = Objects.requireNonNull(property.elementType());
        boolean isPlain = property.type().isAssignableFrom(ArrayList.class)
                || property.type().isAssignableFrom(LinkedHashSet.class);
        SideTables sideTables = new SideTables(mapper, owner, property, this);
        if (isPlain && annotations.has("ElementCollection")) {
            return sideTables.values(element);
        } else if (!isPlain || ClassStructure.of(element).properties().isEmpty()) {
            throw new MappingException(
                    owner.describe(property) + " is not a List, Set or Collection of rows that refer to "
                            + "their owner. Map the table that holds its elements to a class, or mark it @ElementCollection or @Transient.");
        }
        Entity target = target(element);
        String mirrors = annotations.text("ManyToMany", "mappedBy");
        if (mirrors != null) {
            return sideTables.mirrored(target, mirrors);
        } else if (annotations.has("ManyToMany")
                || annotations.has("JoinTable")
                || sideTables.isJoinedByDefault(target)) {
            return sideTables.joined(target);
        }
        String mappedBy = annotations.text("OneToMany", "mappedBy");
        if (mappedBy != null && owner.override(property) == null) {
            return inverse(target, mappedBy, true);
        }
        List<ForeignKey> declared = mapper.catalog().foreignKeys(target.table(), owner.table());
        String conventional = owner.table().name() + "_id";
        ForeignKey key = named(target, owner, declared)
                .or(() -> only(declared))
                .or(() -> declared.isEmpty() ? byName(target, conventional) : Optional.empty())
                .orElseThrow(() -> unclear(target, owner, declared, conventional));
        return new Attribute.Link(target, key.targets(), key.columns(), Kind.TO_MANY);
    }

    private Optional<ForeignKey> byName(Entity target, String conventional) {
        return target.table()
                .column(conventional)
                .or(() -> target.table().column(owner + "_id"))
                // In a table that refers to itself, the column of that name is the row's own key.
                .filter(column ->
                        !target.table().equals(owner.table()) || !owner.key().contains(column))
                .map(column -> through(column, owner, List.of()));
    }

    private Entity target(Class<?> type) {
        try {
            return mapper.entity(type);
        } catch (MissingTableException e) {
            throw new MappingException(
                    owner.describe(property) + " refers to " + type.getSimpleName() + ". " + e.getMessage()
                            + " If it is a value of one column, add Database.withConverter for it.",
                    e);
        }
    }

    private Attribute.Link inverse(Entity target, String mappedBy, boolean isToMany) {
        int position = target.structure().indexOf(mappedBy);
        boolean isOwning = position >= 0
                && Annotations.of(target.structure().properties().get(position)).text("OneToOne", "mappedBy") == null;
        if (isOwning && target.attribute(mappedBy) instanceof Attribute.Link back && !back.isToMany()) {
            return new Attribute.Link(target, back.theirs(), back.own(), isToMany ? Kind.TO_MANY : Kind.INVERSE);
        }
        throw new MappingException(owner.describe(property) + " is mapped by '" + mappedBy
                + "', which is not a reference of " + target + " with a column. Correct mappedBy.");
    }

    /** The key that code or annotations name. */
    private Optional<ForeignKey> named(Entity from, Entity to, List<ForeignKey> declared) {
        String override = owner.override(property);
        if (override != null) {
            return Optional.of(through(column(from, override), to, declared));
        }
        return written(annotations.all("JoinColumn"), from, to, declared);
    }

    /** The key that some {@code @JoinColumn}s name. */
    Optional<ForeignKey> written(List<Annotation> joins, Entity from, Entity to, List<ForeignKey> declared) {
        List<Column> columns = new ArrayList<>();
        List<Column> targets = new ArrayList<>();
        for (Annotation join : joins) {
            String name = Annotations.text(join, "name");
            String referenced = Annotations.text(join, "referencedColumnName");
            if (name != null) {
                Column column = column(from, name);
                columns.add(column);
                targets.add(referenced != null ? column(to, referenced) : targetOf(column, to, declared));
            }
        }
        return columns.isEmpty() ? Optional.empty() : Optional.of(new ForeignKey(columns, targets));
    }

    Column column(Entity entity, String name) {
        return entity.table().column(name).orElseThrow(() -> entity.noColumn(owner.describe(property), name));
    }

    private ForeignKey through(Column column, Entity to, List<ForeignKey> declared) {
        return declared.stream()
                .filter(key -> key.columns().contains(column))
                .min(Comparator.comparingInt(key -> key.columns().size()))
                .orElseGet(() -> new ForeignKey(List.of(column), List.of(targetOf(column, to, declared))));
    }

    private Column targetOf(Column column, Entity to, List<ForeignKey> declared) {
        for (ForeignKey key : declared) {
            if (key.columns().contains(column)) {
                return key.targets().get(key.columns().indexOf(column));
            }
        }
        return only(to.key())
                .or(() -> to.key().isEmpty() ? mapper.catalog().conventionalKey(to.table()) : Optional.empty())
                .orElseThrow(() -> new MappingException(owner.describe(property) + " follows the column " + column
                        + ", but the table " + to.table()
                        + " has no primary key of one column. Declare the foreign key, "
                        + "mark a property @Id, or give @JoinColumn a referencedColumnName."));
    }

    private boolean isNamedAfterProperty(ForeignKey key) {
        String name = LooseNames.normalise(owner.prefix() + property.name());
        return key.columns().stream()
                .anyMatch(column -> LooseNames.normalise(column.name()).startsWith(name));
    }

    private boolean isOnlyOfItsType() {
        return owner.structure().properties().stream()
                        .filter(other -> other.type() == property.type())
                        .count()
                == 1;
    }

    private static <T> Optional<T> only(List<T> candidates) {
        return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
    }

    private ExprException unclear(Entity from, Entity to, List<ForeignKey> declared, String conventional) {
        if (declared.isEmpty()) {
            return from.noColumn(owner.describe(property), conventional);
        }
        return new MappingException("It is not clear which foreign key from " + from.table() + " to " + to.table() + " "
                + owner.describe(property) + " follows: "
                + declared.stream().map(ForeignKey::columns).toList()
                + ". Name its column with Database.withColumn.");
    }
}
