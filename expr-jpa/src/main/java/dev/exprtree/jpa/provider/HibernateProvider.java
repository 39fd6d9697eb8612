package dev.exprtree.jpa.provider;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Metamodel;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.ModelPartContainer;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.spi.BaseSemanticQueryWalker;
import org.hibernate.query.sqm.tree.expression.SqmAggregateFunction;
import org.hibernate.query.sqm.tree.expression.SqmFunction;
import org.hibernate.query.sqm.tree.expression.SqmLiteral;
import org.hibernate.query.sqm.tree.expression.SqmOver;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.select.SqmSelectableNode;
import org.hibernate.query.sqm.tree.select.SqmSubQuery;
import org.hibernate.type.CustomType;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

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

    static final String IN_BINARY_ORDER = "((?) collate \"C\")";

    /** The classes whose arrays both databases bind. */
    private static final Set<Class<?>> ARRAY_ELEMENTS = Set.of(
            Short.class,
            Integer.class,
            Long.class,
            Double.class,
            BigDecimal.class,
            String.class,
            UUID.class,
            LocalDate.class,
            Instant.class);

    /** H2's arrays hold no more. */
    private static final int LONGEST_ARRAY = 65_536;

    private final NodeBuilder hibernate;
    private final Dialect dialect;
    private final @Nullable ShiftedClock clock;

    private HibernateProvider(NodeBuilder hibernate, Class<?> entity) {
        super(hibernate);
        this.hibernate = hibernate;
        this.dialect = hibernate.getQueryEngine().getDialect();
        TimeZone stored = hibernate
                .getMappingMetamodel()
                .getEntityDescriptor(entity)
                .getFactory()
                .getSessionFactoryOptions()
                .getJdbcTimeZone();
        this.clock = stored == null || stored.hasSameRules(TimeZone.getDefault())
                ? null
                : new ShiftedClock(stored.toZoneId(), ZoneId.systemDefault());
    }

    static Provider over(CriteriaBuilder builder, Class<?> entity) {
        return new HibernateProvider((NodeBuilder) builder, entity);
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
        if (clock != null && takesSql() && (value instanceof LocalDateTime || value instanceof LocalTime)) {
            // As text it is not moved to the zone of the columns.
            String text = (value instanceof LocalTime
                            ? DateTimeFormatter.ISO_LOCAL_TIME
                            : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                    .format((TemporalAccessor) value);
            return sql("cast(? as " + SQL_TYPES.get(value.getClass()) + ")", value.getClass(), hibernate.value(text));
        }
        return storedParameter(value);
    }

    @Override
    public Expression<?> storedParameter(Object value) {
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
        return dialect instanceof PostgreSQLDialect ? hibernate.sql(IN_BINARY_ORDER, String.class, text) : text;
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
    public @Nullable Object keyOf(Class<?> type, Object entity) {
        return hibernate
                .getMappingMetamodel()
                .getEntityDescriptor(type)
                .getIdentifierMapping()
                .getIdentifier(entity);
    }

    @Override
    public boolean isUnsaved(Class<?> type, Object entity) {
        return keyOf(type, entity) == null;
    }

    @Override
    public boolean isConverted(AttributeRoute route, Attribute<?, ?> attribute, Class<?> type) {
        JdbcMapping mapping = mappingOf(route);
        return mapping.getValueConverter() != null
                || mapping instanceof CustomType<?>
                || (Number.class.isAssignableFrom(type)
                        && !mapping.getJdbcType().isNumber())
                || (type == String.class && !mapping.getJdbcType().isStringLike());
    }

    private JdbcMapping mappingOf(AttributeRoute route) {
        ModelPart part = hibernate.getMappingMetamodel().getEntityDescriptor(route.entity());
        for (String name : route.attributes()) {
            part = ((ModelPartContainer) part).findSubPart(name, null);
            part = part instanceof PluralAttributeMapping plural ? plural.getElementDescriptor() : part;
        }
        return part.getSingleJdbcMapping();
    }

    @Override
    public boolean isShifted(AttributeRoute route, Class<?> type) {
        if (clock == null || (type != LocalDateTime.class && type != LocalTime.class)) {
            return false;
        }
        // The other JDBC types hand the java.time value to the driver as it is.
        int code = mappingOf(route).getJdbcType().getDefaultSqlTypeCode();
        return code == SqlTypes.TIMESTAMP || code == SqlTypes.TIME;
    }

    @Override
    public @Nullable Expression<?> asLoaded(Expression<?> column, Class<?> type) {
        String pattern =
                clock != null && takesSql() ? clock.asLoaded(type, dialect instanceof PostgreSQLDialect) : null;
        return pattern == null ? null : sql(pattern, type, column);
    }

    @Override
    public @Nullable Predicate inArray(Expression<?> tested, List<?> values) {
        Class<?> type = values.get(0).getClass();
        if (!takesSql() || !ARRAY_ELEMENTS.contains(type)) {
            return null;
        }
        List<Predicate> parts = new ArrayList<>();
        for (int from = 0; from < values.size(); from += LONGEST_ARRAY) {
            Object[] array = values.subList(from, Math.min(values.size(), from + LONGEST_ARRAY))
                    .toArray((Object[]) Array.newInstance(type, 0));
            Expression<?> isAmong = sql("((?) = any(?))", Boolean.class, tested, hibernate.value(array));
            parts.add(hibernate.equal(isAmong, hibernate.literal(true)));
        }
        return hibernate.or(parts);
    }

    @Override
    public int mostParameters() {
        return dialect instanceof PostgreSQLDialect
                ? 65_535
                : dialect instanceof H2Dialect ? 100_000 : super.mostParameters();
    }

    @Override
    public boolean whenComplete(CriteriaQuery<?> query, Runnable action) {
        WatchedFromClause.whenComplete(query, action);
        return true;
    }

    @Override
    public void allowDistinct(CriteriaQuery<?> query, Root<?> root, List<Order> orders) {
        List<Order> own = List.copyOf(orders);
        whenComplete(query, () -> new DistinctOrders(hibernate, query, root).allow(own));
    }

    @Override
    public boolean isSameInAnyOrder(Selection<?> selection) {
        AggregateFinder finder = new AggregateFinder();
        ((SqmSelectableNode<?>) selection).accept(finder);
        return finder.found || selection instanceof SqmLiteral;
    }

    private static final class AggregateFinder extends BaseSemanticQueryWalker {
        boolean found;

        @Override
        public Object visitFunction(SqmFunction<?> function) {
            found |= function instanceof SqmAggregateFunction;
            return super.visitFunction(function);
        }

        /** The aggregates of a subquery or a window leave the rows as they are. */
        @Override
        public Object visitSubQueryExpression(SqmSubQuery<?> subquery) {
            return subquery;
        }

        @Override
        public Object visitOver(SqmOver<?> window) {
            return window;
        }
    }
}
