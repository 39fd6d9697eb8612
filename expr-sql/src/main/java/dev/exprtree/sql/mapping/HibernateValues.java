package dev.exprtree.sql.mapping;

import dev.exprtree.property.Property;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.model.SqlType;
import java.lang.annotation.Annotation;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the annotations by which Hibernate changes a property's value. Each is honoured, or refused by name. */
final class HibernateValues {
    /** Code of the application's, which only Hibernate can call, reads the column. */
    private static final List<String> OWN_TYPES = List.of("Type", "CompositeType", "JavaType", "JdbcType");

    /** The value is not in the columns that the property's name and the standard annotations tell. */
    private static final List<String> ELSEWHERE = List.of(
            "JoinFormula",
            "JoinColumnOrFormula",
            "JoinColumnsOrFormulas",
            "Any",
            "ManyToAny",
            "PropertyRef",
            "Parent",
            "EmbeddedColumnNaming",
            "EmbeddedTable",
            "TimeZoneColumn",
            "SoftDelete",
            "SQLJoinTableRestriction",
            "WhereJoinTable",
            "FilterJoinTable",
            "DialectOverride$Formula",
            "DialectOverride$JoinFormula");

    private static final List<String> OF_COLLECTIONS = List.of("SQLRestriction", "Where", "Filter");

    private final Entity owner;
    private final Property property;
    private final Annotations annotations;

    HibernateValues(Entity owner, Property property) {
        this.owner = owner;
        this.property = property;
        this.annotations = Annotations.of(property).hibernate();
    }

    /** Refuses what is not honoured. The codec is null unless the property is a value of one column. */
    void check(@Nullable Codec codec) {
        refuseAny(ELSEWHERE);
        // That of a package also marks the rows of its collections' own tables.
        Package around = owner.structure().type().getPackage();
        if (around != null
                && new Annotations(List.of(around)).hibernate().has("SoftDelete")
                && Stream.of("ElementCollection", "ManyToMany", "JoinTable").anyMatch(Annotations.of(property)::has)) {
            throw refusal("SoftDelete");
        }
        // The one keeps the offset in a second column, and the other stores the time in the JVM's zone.
        String zoneStorage = annotations.text("TimeZoneStorage", "value");
        if ("COLUMN".equals(zoneStorage) || "NORMALIZE".equals(zoneStorage)) {
            throw refusal("TimeZoneStorage");
        }
        if (codec == null || codec.kind() != Codec.Kind.CONVERTED || JdkCodecs.includes(codec)) {
            refuseAny(OWN_TYPES);
        }
        if (codec != null || property.elementType() == null) {
            refuseAny(OF_COLLECTIONS);
        }
        if (codec == null) {
            refuseAny(List.of("Formula"));
        }
        if (codec == null || Annotations.of(property).has("Id")) {
            refuseTransformer();
        }
    }

    /** The value that {@code @Formula} computes; null if there is none. */
    @Nullable
    Attribute formula(Codec codec, boolean isEmbedded) {
        if (!annotations.has("Formula")) {
            return null;
        } else if (isEmbedded) {
            throw refusal("Formula");
        }
        // With no column to tell, an enum is stored as JPA's default.
        boolean isOrdinal = codec.type().isEnum()
                && codec.kind() == Codec.Kind.STANDARD
                && !Annotations.of(property).has("Enumerated");
        String sql = (String) Annotations.value(annotations.all("Formula").get(0), "value");
        return computed("Formula", sql, List.of(), isOrdinal ? Codec.ordinal(codec.type()) : codec);
    }

    /** The column's value as {@code @ColumnTransformer} reads it, or else as it is. */
    Attribute transformed(Attribute.Basic stored) {
        Column column = stored.column();
        for (Annotation transformer : annotations.all("ColumnTransformer")) {
            String target = Annotations.text(transformer, "forColumn");
            if (!readOf(transformer).isBlank() && (target == null || target.equalsIgnoreCase(column.name()))) {
                Codec codec = stored.codec();
                if (owner.table().primaryKey().contains(column) || codec.stored() == OffsetDateTime.class) {
                    throw refusal("ColumnTransformer");
                }
                return computed("ColumnTransformer", readOf(transformer), List.of(column), codec);
            }
        }
        return stored;
    }

    private Attribute computed(String annotation, String sql, List<Column> columns, Codec codec) {
        SqlFragment fragment =
                SqlFragment.ofRow(sql, owner.table(), "@" + annotation + " on " + owner.describe(property));
        Column result = new Column(property.name(), SqlType.of(Object.class, true));
        return new Attribute.Computed(fragment, columns, result, codec);
    }

    private void refuseTransformer() {
        if (annotations.all("ColumnTransformer").stream()
                .anyMatch(transformer -> !readOf(transformer).isBlank())) {
            throw refusal("ColumnTransformer");
        }
    }

    private static String readOf(Annotation transformer) {
        return (String) Annotations.value(transformer, "read");
    }

    private void refuseAny(List<String> names) {
        for (String name : names) {
            if (annotations.has(name)) {
                throw refusal(name);
            }
        }
    }

    private MappingException refusal(String name) {
        return new MappingException(Annotations.label(name) + " on " + owner.describe(property)
                + " gives a value that only Hibernate can read. Name a column that holds it with Database.withColumn"
                + (OWN_TYPES.contains(name) ? ", add Database.withConverter for its class," : ",")
                + " or map a class that leaves it out.");
    }
}
