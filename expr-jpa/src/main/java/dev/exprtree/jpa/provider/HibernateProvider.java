package dev.exprtree.jpa.provider;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Metamodel;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collection;
import java.util.Map;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.ModelPartContainer;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.type.CustomType;

/** Hibernate, which writes a standard literal into the SQL, but can bind a value and knows the mapping. */
final class HibernateProvider extends Provider {
    private static final Map<Class<?>, String> SQL_TYPES = Map.of(
            Byte.class, "smallint",
            Short.class, "smallint",
            Integer.class, "integer",
            Long.class, "bigint",
            Float.class, "real",
            Double.class, "double precision",
            LocalDate.class, "date",
            LocalTime.class, "time(6)",
            LocalDateTime.class, "timestamp(6)");

    private static final int MOST_DIGITS = 100_000;

    private final NodeBuilder hibernate;
    private final Dialect dialect;

    private HibernateProvider(NodeBuilder hibernate) {
        super(hibernate);
        this.hibernate = hibernate;
        this.dialect = hibernate.getQueryEngine().getDialect();
    }

    static Provider over(CriteriaBuilder builder) {
        return new HibernateProvider((NodeBuilder) builder);
    }

    @Override
    public Metamodel metamodel() {
        return hibernate.getJpaMetamodel();
    }

    @Override
    public Collection<? extends Join<?, ?>> joinsOf(From<?, ?> from) {
        return ((SqmFrom<?, ?>) from).getSqmJoins();
    }

    /** Left alone, a parameter takes the type of its neighbour, which would round 0.125 beside a price. */
    @Override
    public Expression<?> parameter(Object value) {
        // Hibernate writes a decimal's scale into a cast, where H2 takes no negative one.
        Expression<?> bound = hibernate.value(
                (value instanceof BigDecimal round && round.scale() < 0 && round.scale() > -MOST_DIGITS)
                        ? round.setScale(0)
                        : value);
        String type = value instanceof BigDecimal decimal ? decimalType(decimal) : SQL_TYPES.get(value.getClass());
        return (type != null && takesSql()) ? sql("cast(? as " + type + ")", value.getClass(), bound) : bound;
    }

    /** The sizes are rounded up, so that most values share one statement. */
    private String decimalType(BigDecimal value) {
        int scale = 10 * (1 + Math.max(value.scale() - 1, 0) / 10);
        int digits = 20 * (1 + Math.max(value.precision() - value.scale() - 1, 0) / 20);
        return dialect instanceof H2Dialect ? "numeric(" + (digits + scale) + "," + scale + ")" : "numeric";
    }

    @Override
    public Expression<String> inBinaryOrder(Expression<String> text) {
        return dialect instanceof PostgreSQLDialect ? hibernate.sql("((?) collate \"C\")", String.class, text) : text;
    }

    @Override
    public boolean takesSql() {
        return dialect instanceof H2Dialect || dialect instanceof PostgreSQLDialect;
    }

    @Override
    public Expression<?> sql(String pattern, Class<?> type, Expression<?>... arguments) {
        return hibernate.sql(pattern, type, arguments);
    }

    @Override
    public boolean isUnsaved(Class<?> type, Object entity) {
        return hibernate
                        .getMappingMetamodel()
                        .getEntityDescriptor(type)
                        .getIdentifierMapping()
                        .getIdentifier(entity)
                == null;
    }

    @Override
    public boolean isConverted(AttributeRoute route, Attribute<?, ?> attribute, Class<?> type) {
        ModelPart part = hibernate.getMappingMetamodel().getEntityDescriptor(route.entity());
        for (String name : route.attributes()) {
            part = ((ModelPartContainer) part).findSubPart(name, null);
            part = part instanceof PluralAttributeMapping plural ? plural.getElementDescriptor() : part;
        }
        JdbcMapping mapping = part.getSingleJdbcMapping();
        return mapping.getValueConverter() != null
                || mapping instanceof CustomType<?>
                || (Number.class.isAssignableFrom(type)
                        && !mapping.getJdbcType().isNumber())
                || (type == String.class && !mapping.getJdbcType().isStringLike());
    }
}
