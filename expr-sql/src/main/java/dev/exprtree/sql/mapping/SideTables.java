package dev.exprtree.sql.mapping;

import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.ForeignKey;
import dev.exprtree.sql.catalog.MissingTableException;
import dev.exprtree.sql.catalog.Table;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the table of its own that a collection has: a join table, or one that holds values. The defaults are JPA's. */
final class SideTables {
    private final Mapper mapper;
    private final Entity owner;
    private final Property property;
    private final Annotations annotations;
    private final Links links;

    SideTables(Mapper mapper, Entity owner, Property property, Links links) {
        this.mapper = mapper;
        this.owner = owner;
        this.property = property;
        this.annotations = Annotations.of(property);
        this.links = links;
    }

    /** JPA gives a join table to a {@code @OneToMany} that names no column. Without that table, a foreign key serves. */
    boolean isJoinedByDefault(Entity target) {
        if (!annotations.has("OneToMany")
                || annotations.text("OneToMany", "mappedBy") != null
                || annotations.has("JoinColumn")
                || owner.override(property) != null) {
            return false;
        }
        try {
            mapper.catalog().table(mapper.mapping().schema(), joinTableName(target));
            return true;
        } catch (MissingTableException none) {
            return false;
        }
    }

    private String joinTableName(Entity target) {
        return owner.table().name() + "_" + target.table().name();
    }

    Attribute.Link joined(Entity target) {
        Entity table = withoutClass(table("JoinTable", joinTableName(target)));
        String back = target.structure().properties().stream()
                .filter(other -> property.name().equals(Annotations.of(other).text("ManyToMany", "mappedBy"))
                        && Objects.requireNonNullElse(other.elementType(), Void.class)
                                .isAssignableFrom(owner.structure().type()))
                .map(Property::name)
                .findFirst()
                .orElseGet(() -> entityName(owner));
        ForeignKey toOwner = key(table, owner, "JoinTable", "joinColumns", back);
        ForeignKey toTarget = key(table, target, "JoinTable", "inverseJoinColumns", property.name());
        return through(table, toOwner, target, toTarget);
    }

    /** The other side of a many-to-many property. */
    Attribute.Link mirrored(Entity target, String mappedBy) {
        int position = target.structure().indexOf(mappedBy);
        boolean isOwning = position >= 0
                && Annotations.of(target.structure().properties().get(position)).text("ManyToMany", "mappedBy") == null;
        if (isOwning
                && target.attribute(mappedBy) instanceof Attribute.Link back
                && back.side() instanceof Attribute.JoinTable join) {
            Attribute.Link onward = join.onward();
            return through(
                    join.table(),
                    new ForeignKey(onward.own(), onward.theirs()),
                    target,
                    new ForeignKey(back.theirs(), back.own()));
        }
        throw new MappingException(owner.describe(property) + " is mapped by '" + mappedBy
                + "', which is not a collection of " + target + " with a join table. Correct mappedBy.");
    }

    private static Attribute.Link through(Entity table, ForeignKey toOwner, Entity target, ForeignKey toTarget) {
        Attribute.Link onward =
                new Attribute.Link(target, toTarget.columns(), toTarget.targets(), Attribute.Link.Kind.REFERENCE);
        return toMany(target, toOwner, new Attribute.JoinTable(table, onward));
    }

    private static Attribute.Link toMany(Entity target, ForeignKey toOwner, Attribute.@Nullable Side side) {
        return new Attribute.Link(target, toOwner.targets(), toOwner.columns(), Attribute.Link.Kind.TO_MANY, side);
    }

    /** An element collection, of values of one column or of embedded ones. */
    Attribute.Link values(Class<?> type) {
        Table table = table("CollectionTable", entityName(owner) + "_" + property.name());
        Entity rows = withoutClass(table);
        ForeignKey toOwner = key(rows, owner, "CollectionTable", "joinColumns", entityName(owner));
        ClassProperty declared = (ClassProperty) property;
        Codec codec = mapper.codec(
                owner.structure().type(),
                new ClassProperty(property.name(), type, type, declared.field(), declared.getter(), null));
        if (codec != null) {
            Column column = links.column(rows, Objects.requireNonNullElse(owner.override(property), property.name()));
            return toMany(
                    rows,
                    toOwner,
                    new Attribute.ValueTable(new Attribute.Basic(column, ColumnCodecs.fit(codec, column))));
        } else if (ClassStructure.of(type).properties().isEmpty()) {
            throw new MappingException(owner.describe(property) + " holds values of " + type.getSimpleName()
                    + ", which no column holds. Add Database.withConverter for it, or mark it @Transient.");
        }
        return toMany(owner.embeddedIn(table, property, ClassStructure.of(type)), toOwner, null);
    }

    private Entity withoutClass(Table table) {
        return new Entity(mapper, ClassStructure.of(Object.class), table);
    }

    private static String entityName(Entity entity) {
        return Objects.requireNonNullElse(
                Annotations.of(entity.structure().type()).text("Entity", "name"), entity.toString());
    }

    private Table table(String annotation, String conventional) {
        String schema = annotations.text(annotation, "schema");
        try {
            return mapper.catalog()
                    .table(
                            schema != null ? schema : mapper.mapping().schema(),
                            Objects.requireNonNullElse(annotations.text(annotation, "name"), conventional));
        } catch (MissingTableException e) {
            throw new MappingException(
                    owner.describe(property) + " has a table of its own, which @" + annotation + " can name. "
                            + e.getMessage(),
                    e);
        }
    }

    /** The columns that the annotation names, else those called {@code <prefix>_<key>}, else the only foreign key. */
    private ForeignKey key(Entity from, Entity to, String annotation, String element, String prefix) {
        List<ForeignKey> declared = mapper.catalog().foreignKeys(from.table(), to.table());
        List<Annotation> written = annotations.all(annotation).stream()
                .flatMap(table -> Arrays.stream((Annotation[]) Annotations.value(table, element)))
                .toList();
        List<Column> conventional = to.key().stream()
                .flatMap(key -> from.table().column(prefix + "_" + key.name()).stream())
                .toList();
        return links.written(written, from, to, declared)
                .or(() -> !conventional.isEmpty()
                                && conventional.size() == to.key().size()
                        ? Optional.of(new ForeignKey(conventional, to.key()))
                        : Optional.empty())
                .or(() -> declared.size() == 1 ? Optional.of(declared.get(0)) : Optional.empty())
                .orElseThrow(() -> new MappingException("It is not clear by which columns the table " + from.table()
                        + " of " + owner.describe(property) + " refers to " + to + ". Name them in @" + annotation
                        + "(" + element + ")."));
    }
}
