package dev.exprtree.jpa.provider;

import jakarta.persistence.Convert;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Metamodel;
import java.lang.reflect.AnnotatedElement;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any JPA provider, asked through the standard API alone. */
public class Provider {
    final CriteriaBuilder builder;

    Provider(CriteriaBuilder builder) {
        this.builder = builder;
    }

    public static Provider of(CriteriaBuilder builder, Class<?> entity) {
        // Asked by name, so that Hibernate's classes are loaded only where they are in use.
        return builder.getClass().getName().startsWith("org.hibernate.")
                ? HibernateProvider.over(builder, entity)
                : new Provider(builder);
    }

    /** The metamodel, which a standard criteria builder does not give away. */
    public @Nullable Metamodel metamodel() {
        return null;
    }

    /** The joins of a root or a join, those to unrelated entities among them. */
    public Collection<? extends Join<?, ?>> joinsOf(From<?, ?> from) {
        return from.getJoins();
    }

    /** A bound parameter that keeps its own type and precision, whatever it is combined with. */
    public Expression<?> parameter(Object value) {
        return builder.literal(value);
    }

    /** As {@link #parameter}, but in the zone of the columns that are shifted. */
    public Expression<?> storedParameter(Object value) {
        return parameter(value);
    }

    /** Text that compares by its characters, as far as the database can be told to. */
    public Expression<String> inBinaryOrder(Expression<String> text) {
        return text;
    }

    /** Whether {@link #sql} works. */
    public boolean takesSql() {
        return false;
    }

    /** SQL that both H2 and PostgreSQL understand, with a {@code ?} for each argument. */
    public Expression<?> sql(String pattern, Class<?> type, Expression<?>... arguments) {
        throw new IllegalStateException("Standard JPA takes no SQL: " + pattern);
    }

    /** The key of an entity; null if it has none yet, or the provider does not tell. */
    public @Nullable Object keyOf(Class<?> type, Object entity) {
        return null;
    }

    /** Whether the entity is known to have no key yet, and so to equal no row. */
    public boolean isUnsaved(Class<?> type, Object entity) {
        return false;
    }

    /** Whether a basic value is stored as something other than itself. */
    public boolean isConverted(AttributeRoute route, Attribute<?, ?> attribute, Class<?> type) {
        Convert convert = attribute.getJavaMember() instanceof AnnotatedElement member
                ? member.getAnnotation(Convert.class)
                : null;
        return convert != null && !convert.disableConversion();
    }

    /** Whether a basic value is a local time that is stored in another zone than it is loaded in. */
    public boolean isShifted(AttributeRoute route, Class<?> type) {
        return false;
    }

    /** The value that the entity has for a shifted column; null if the database cannot compute it. */
    public @Nullable Expression<?> asLoaded(Expression<?> column, Class<?> type) {
        return null;
    }

    /** Membership with few parameters, however many the values; null if there is no way. */
    public @Nullable Predicate inArray(Expression<?> tested, List<?> values) {
        return null;
    }

    /** How many parameters a statement is known to be limited to. */
    public int mostParameters() {
        return Integer.MAX_VALUE;
    }

    /** Runs the action whenever a query is created from these criteria, if the provider can tell; says whether it can. */
    public boolean whenComplete(CriteriaQuery<?> query, Runnable action) {
        return false;
    }

    /** Lets these orders stand in the query even if it is, or later becomes, distinct. */
    public void allowDistinct(CriteriaQuery<?> query, Root<?> root, List<Order> orders) {}

    /** Whether the selection is an aggregate or a constant. Standard JPA tells only that a path is neither. */
    public boolean isSameInAnyOrder(Selection<?> selection) {
        return !(selection instanceof Path)
                && selection.getJavaType() != null
                && Number.class.isAssignableFrom(selection.getJavaType());
    }
}
