package dev.exprtree.jpa.provider;

import jakarta.persistence.Convert;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Metamodel;
import java.lang.reflect.AnnotatedElement;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Any JPA provider, asked through the standard API alone. */
public class Provider {
    final CriteriaBuilder builder;

    Provider(CriteriaBuilder builder) {
        this.builder = builder;
    }

    public static Provider of(CriteriaBuilder builder) {
        // Asked by name, so that Hibernate's classes are loaded only where they are in use.
        return builder.getClass().getName().startsWith("org.hibernate.")
                ? HibernateProvider.over(builder)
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
}
