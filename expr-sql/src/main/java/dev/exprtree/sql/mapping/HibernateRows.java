package dev.exprtree.sql.mapping;

import dev.exprtree.property.Property;
import dev.exprtree.sql.catalog.Column;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the annotations by which Hibernate hides rows. Each is honoured, or refused until code gives its equivalent. */
public final class HibernateRows {
    /** Only a persistence unit knows which rows these choose. */
    private static final List<String> NEED_FILTER = List.of(
            "Temporal",
            "DialectOverride$SQLRestriction",
            "DialectOverride$Where",
            "DialectOverride$Filters",
            "DialectOverride$FilterOverrides");

    /** These load the rows by a statement of their own. */
    private static final List<String> OWN_STATEMENTS =
            List.of("Subselect", "SQLSelect", "HQLSelect", "Loader", "DialectOverride$SQLSelect");

    private final Entity entity;
    private final Class<?> type;
    private final Mapping mapping;
    private final List<Restriction> found = new ArrayList<>();

    private HibernateRows(Entity entity) {
        this.entity = entity;
        this.type = entity.structure().type();
        this.mapping = entity.mapper().mapping();
    }

    /** The restrictions of a class, with those that it inherits. */
    static List<Restriction> ofClass(Entity entity) {
        HibernateRows rows = new HibernateRows(entity);
        rows.readClass();
        return List.copyOf(rows.found);
    }

    /** The restrictions that a to-many property adds to those of its elements' class. */
    public static List<Restriction> ofCollection(Property property, Entity elements) {
        HibernateRows rows = new HibernateRows(elements);
        Annotations annotations = Annotations.of(property).hibernate();
        Class<?> owner = property.members().stream()
                .<Class<?>>flatMap(
                        member -> member instanceof Member own ? Stream.of(own.getDeclaringClass()) : Stream.empty())
                .findFirst()
                .orElse(rows.type);
        String place = owner.getSimpleName() + "." + property.name();
        rows.readConditions(annotations, place);
        rows.requireFilters(annotations, place, rows.type, owner);
        OWN_STATEMENTS.stream().filter(annotations::has).forEach(name -> rows.requireFilter(name, place, rows.type));
        return List.copyOf(rows.found);
    }

    /** Refuses a class whose rows are not those of the table that its name or its annotations tell. */
    static void requirePlainTable(Class<?> type) {
        Annotations annotations = new Annotations(Annotations.lineOf(type)).hibernate();
        for (String name : OWN_STATEMENTS) {
            if (annotations.has(name)) {
                throw new MappingException(Annotations.label(name) + " on " + type.getSimpleName()
                        + " loads its rows by a statement that only Hibernate runs. Name a table or a view "
                        + "that has those rows with Database.withTable.");
            }
        }
    }

    private void readClass() {
        for (Class<?> owner : Annotations.lineOf(type)) {
            Annotations annotations = Annotations.of(owner).hibernate();
            // As in Hibernate, a class's own condition replaces an inherited one.
            if (found.isEmpty()) {
                readConditions(annotations, owner.getSimpleName());
            }
            requireFilters(annotations, owner.getSimpleName(), owner, type);
        }
        requireTenantFilter(type, List.of());
        Annotations.around(type).hibernate().all("SoftDelete").stream()
                .findFirst()
                .ifPresent(this::readSoftDelete);
    }

    private void readConditions(Annotations annotations, String place) {
        for (String name : List.of("SQLRestriction", "Where")) {
            for (Annotation restriction : annotations.all(name)) {
                String sql = (String) Annotations.value(restriction, name.equals("Where") ? "clause" : "value");
                if (!sql.isBlank()) {
                    found.add(new Restriction.Written(
                            SqlFragment.ofRow(sql, entity.table(), "@" + name + " on " + place)));
                }
            }
        }
    }

    private void readSoftDelete(Annotation softDelete) {
        String strategy = Annotations.text(softDelete, "strategy");
        boolean marksActive = "ACTIVE".equals(strategy);
        String name = Objects.requireNonNullElse(
                Annotations.text(softDelete, "columnName"), marksActive ? "active" : "deleted");
        Column column = entity.table()
                .column(name)
                .orElseThrow(() -> new MappingException("@SoftDelete of " + entity + " has no column '" + name
                        + "' in the table " + entity.table() + ". Correct its columnName."));
        if ("TIMESTAMP".equals(strategy)) {
            found.add(new Restriction.Unset(column));
            return;
        }
        Class<?> converter = (Class<?>) Annotations.value(softDelete, "converter");
        Codec codec = converter.isInterface()
                ? Codec.unchanged(Boolean.class)
                : Annotations.codecOf(converter, Boolean.class);
        found.add(new Restriction.Flag(new Attribute.Basic(column, codec), marksActive));
    }

    /** A named filter is passed over only where its definition is found beside it, and leaves it off. */
    private void requireFilters(Annotations annotations, String place, Class<?> widest, Class<?> neighbour) {
        NEED_FILTER.stream().filter(annotations::has).forEach(name -> requireFilter(name, place, widest));
        List<AnnotatedElement> near = new ArrayList<>(annotations.elements());
        near.addAll(Annotations.around(neighbour).elements());
        near.addAll(Annotations.around(type).elements());
        for (Annotation filter : annotations.all("Filter")) {
            Object name = Annotations.value(filter, "name");
            boolean isOff = new Annotations(near)
                    .hibernate().all("FilterDef").stream()
                            .filter(definition -> name.equals(Annotations.value(definition, "name")))
                            .anyMatch(definition -> !isAutoEnabled(definition));
            if (!isOff) {
                requireFilter("Filter(name = \"" + name + "\"), which may be enabled by default,", place, widest);
            }
        }
    }

    private static boolean isAutoEnabled(Annotation definition) {
        // Hibernate has that element since 6.5.
        return Arrays.stream(definition.annotationType().getMethods())
                        .anyMatch(element -> element.getName().equals("autoEnabled"))
                && (boolean) Annotations.value(definition, "autoEnabled");
    }

    /** The tenant may be in a field that is no property, or in an embedded value. */
    private void requireTenantFilter(Class<?> holder, List<Class<?>> around) {
        for (Class<?> owner : Annotations.lineOf(holder)) {
            Stream.<AnnotatedElement>concat(
                            Arrays.stream(owner.getDeclaredFields()), Arrays.stream(owner.getDeclaredMethods()))
                    .forEach(member -> readMember(member, owner, around));
        }
    }

    private void readMember(AnnotatedElement member, Class<?> owner, List<Class<?>> around) {
        Annotations annotations = new Annotations(List.of(member));
        Class<?> widest = around.isEmpty() ? owner : around.get(0);
        if (annotations.hibernate().has("TenantId")) {
            String name = ((Member) member).getName();
            if (!hasFilter(filtered -> filtered.isInterface() && hasGetter(filtered, name))) {
                requireFilter("TenantId", owner.getSimpleName() + "." + name, widest);
            }
        } else if (member instanceof Field field && !around.contains(owner) && annotations.embeds(field.getType())) {
            requireTenantFilter(
                    field.getType(),
                    Stream.concat(around.stream(), Stream.of(owner)).toList());
        }
    }

    private static boolean hasGetter(Class<?> type, String member) {
        return Arrays.stream(type.getMethods())
                .anyMatch(method ->
                        method.getName().equals(member) || method.getName().equalsIgnoreCase("get" + member));
    }

    /** A filter of a class above the annotated one was written for something else, and does not count. */
    private void requireFilter(String annotation, String place, Class<?> widest) {
        if (!hasFilter(widest::isAssignableFrom)) {
            throw new MappingException(Annotations.label(annotation) + " on " + place
                    + " hides rows by what only Hibernate knows. Say which rows are visible with Database.withFilter("
                    + entity + ".class, ...); row -> true shows them all.");
        }
    }

    private boolean hasFilter(Predicate<Class<?>> test) {
        return mapping.filters().stream()
                .map(Mapping.ClassFilter::type)
                .anyMatch(filtered -> filtered.isAssignableFrom(type) && test.test(filtered));
    }
}
