package dev.exprtree.jpa.translate;

import dev.exprtree.jpa.translate.PathEnd.Column;
import dev.exprtree.jpa.translate.PathEnd.Managed;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Equality, order and membership. A column is compared with a value directly, so that its index and converter apply. */
final class JpaComparisons {
    /** A column keeps the instant, where {@code equals} also looks at the zone. */
    private static final Set<Class<?>> ZONED = Set.of(OffsetDateTime.class, ZonedDateTime.class, OffsetTime.class);

    private final JpaTranslation translation;

    JpaComparisons(JpaTranslation translation) {
        this.translation = translation;
    }

    Predicate binary(Binary node) {
        Node left = node.left();
        Node right = node.right();
        if (left.type() == int.class || left.type() == long.class) {
            left = narrowed(node.left(), node.right());
            right = narrowed(node.right(), node.left());
        }
        Equal.Nulls nulls = node.left().type().isPrimitive() ? Equal.Nulls.UNKNOWN : Equal.Nulls.SAME;
        return switch (node.operator()) {
            case EQUAL -> equal(nulls, left, right, node);
            case NOT_EQUAL, XOR -> translation.not(equal(nulls, left, right, node));
            default -> order(node.operator(), left, right);
        };
    }

    /** Undoes the promotion of a comparison's operands where both fit the narrower type: a char, a short or a byte. */
    Node narrowed(Node operand, Node other) {
        Node own = unpromoted(operand);
        Class<?> otherType = Types.box(unpromoted(other).type());
        if (translation.known(operand) instanceof Integer value) {
            int number = value;
            if (otherType == Character.class && number == (char) number) {
                return Nodes.constant((char) number);
            } else if (otherType == Short.class && number == (short) number) {
                return Nodes.constant((short) number);
            }
            return (otherType == Byte.class && number == (byte) number) ? Nodes.constant((byte) number) : operand;
        }
        boolean fits = translation.known(other) instanceof Integer
                ? narrowed(other, operand) != other
                : Types.box(own.type()) == otherType;
        return fits ? own : operand;
    }

    Node unpromoted(Node operand) {
        return (translation.resolve(operand) instanceof Convert cast
                        && cast.type() == int.class
                        && Set.<Class<?>>of(char.class, short.class, byte.class)
                                .contains(cast.operand().type()))
                ? cast.operand()
                : operand;
    }

    Predicate equal(Equal.Nulls nulls, Node left, Node right, Node whole) {
        CriteriaBuilder builder = translation.builder;
        Nullness nullness = translation.nullness;
        Predicate equal =
                translation.known(left) != null ? unlessNull(right, left, whole) : unlessNull(left, right, whole);
        if (nulls == Equal.Nulls.UNKNOWN) {
            return equal;
        } else if (nulls == Equal.Nulls.RECEIVER) {
            return falseForNullArgument(equal, left, right);
        }
        Predicate same = nullness.falseIfNull(equal, List.of(left, right));
        return (nullness.mayBeNull(left) && nullness.mayBeNull(right))
                ? builder.or(same, builder.and(nullness.isNull(left), nullness.isNull(right)))
                : same;
    }

    /** {@code a.equals(null)} is false, and null only if the receiver is. */
    Predicate falseForNullArgument(Predicate equal, Node receiver, Node argument) {
        CriteriaBuilder builder = translation.builder;
        Nullness nullness = translation.nullness;
        return nullness.mayBeNull(argument)
                ? builder.and(equal, builder.or(translation.not(nullness.isNull(argument)), nullness.isNull(receiver)))
                : equal;
    }

    /** SQL's {@code =}. */
    Predicate unlessNull(Node left, Node right, Node whole) {
        PathEnd place = translation.paths.find(left);
        Object value = translation.known(right);
        if (place != null && value != null) {
            return translation.typeOf(left).isInstance(value)
                    ? holds(place, value, whole)
                    : nullWith(translation.builder.disjunction(), place);
        }
        PathEnd other = translation.paths.find(right);
        if (place instanceof Managed row && other instanceof Managed otherRow) {
            return sameRow(row, otherRow, whole);
        } else if (translation.typeOf(left) != translation.typeOf(right)) {
            throw translation.unsupported(whole, "a comparison of values of different classes");
        }
        requireEquality(translation.typeOf(left), whole);
        return translation.builder.equal(translation.scalars.of(left), translation.scalars.of(right));
    }

    /** Whether the place holds the value; null if it is null. */
    Predicate holds(PathEnd place, Object value, Node whole) {
        CriteriaBuilder builder = translation.builder;
        if (place instanceof Column column) {
            requireEquality(column, value.getClass(), whole);
            return builder.equal(column.path(), value);
        } else if (!(place instanceof Managed row)) {
            throw translation.unsupported(whole, "the equality of collections");
        } else if (row.isEntity()) {
            return isUnsaved(row, value) ? nullWith(builder.disjunction(), row) : builder.equal(row.from(), value);
        } else {
            List<Predicate> parts = new ArrayList<>();
            for (SingularAttribute<?, ?> attribute : comparedParts(row, whole)) {
                PathEnd part = translation.paths.attribute(row, attribute, attribute.getJavaType());
                Object expected = read(attribute, value, whole);
                Predicate isNull = translation.nullness.isNull(part);
                parts.add(
                        expected == null ? isNull : builder.and(holds(part, expected, whole), translation.not(isNull)));
            }
            return nullWith(builder.and(parts), row);
        }
    }

    boolean isUnsaved(Managed row, Object entity) {
        return translation.provider.isUnsaved(row.type().getJavaType(), entity);
    }

    private Predicate sameRow(Managed left, Managed right, Node whole) {
        if (!left.isEntity() || !right.isEntity()) {
            throw translation.refuse(whole, "JPA criteria cannot compare two embeddables", "Compare their properties.");
        }
        return translation.builder.equal(left.from(), right.from());
    }

    /** A class with its own {@code equals} may ignore a part, unless it is a key, where JPA forbids that. */
    private List<SingularAttribute<?, ?>> comparedParts(Managed embeddable, Node whole) {
        Class<?> type = embeddable.type().getJavaType();
        boolean isKey = embeddable.path().getModel() instanceof SingularAttribute<?, ?> attribute && attribute.isId();
        if (!(isKey || ValueEquality.isComparedByProperties(type))
                || !embeddable.type().getPluralAttributes().isEmpty()) {
            throw translation.refuse(
                    whole,
                    "JPA criteria cannot tell what makes one " + type.getSimpleName() + " equal to another",
                    "Compare its properties, or make it a record.");
        }
        return embeddable.parts();
    }

    private @Nullable Object read(Attribute<?, ?> attribute, Object embeddable, Node whole) {
        try {
            if (attribute.getJavaMember() instanceof Field field && field.trySetAccessible()) {
                return field.get(embeddable);
            }
            Method getter = (Method) attribute.getJavaMember();
            getter.setAccessible(true);
            return getter.invoke(embeddable);
        } catch (ReflectiveOperationException | RuntimeException e) {
            throw translation.refuse(
                    whole,
                    "Cannot read the " + attribute.getName() + " of a "
                            + embeddable.getClass().getName() + ": " + e,
                    "Open its package to dev.exprtree.jpa, or compare its properties.");
        }
    }

    /** A condition that is never null, made null wherever the place is. */
    Predicate nullWith(Predicate condition, PathEnd place) {
        CriteriaBuilder builder = translation.builder;
        return builder.or(
                builder.and(condition, translation.not(translation.nullness.isNull(place))),
                builder.and(translation.nullness.isNull(place), translation.conditions.unknown()));
    }

    void requireEquality(Column column, Class<?> type, Node whole) {
        if (!column.converted() || type.isArray()) {
            requireEquality(type, whole);
        }
    }

    void requireEquality(Class<?> type, Node whole) {
        if (type.isArray() || ZONED.contains(type)) {
            throw translation.refuse(
                    whole,
                    "A database does not compare values of " + type.getSimpleName() + " as equals does",
                    type.isArray() ? "Compare them in memory." : "Use isEqual.");
        }
    }

    Predicate order(Binary.Operator operator, Node left, Node right) {
        Expression<?> first = asStored(left);
        Expression<?> second = asStored(right);
        if (first != null && second != null) {
            return order(operator, first, second);
        }
        return order(
                operator,
                ordered(left),
                translation.known(right) instanceof String ? translation.scalars.of(right) : ordered(right));
    }

    @SuppressWarnings("unchecked") // Both sides have one type, which the criteria builder does not need to know.
    Predicate order(Binary.Operator operator, Expression<?> first, Expression<?> second) {
        CriteriaBuilder builder = translation.builder;
        Expression<Comparable<Object>> left = (Expression<Comparable<Object>>) first;
        Expression<Comparable<Object>> right = (Expression<Comparable<Object>>) second;
        return switch (operator) {
            case LESS -> builder.lessThan(left, right);
            case LESS_OR_EQUAL -> builder.lessThanOrEqualTo(left, right);
            case GREATER -> builder.greaterThan(left, right);
            case GREATER_OR_EQUAL -> builder.greaterThanOrEqualTo(left, right);
            default -> builder.equal(left, right);
        };
    }

    /** Moving timestamps to another zone keeps their order, so they are compared as stored, which an index can serve. */
    private @Nullable Expression<?> asStored(Node value) {
        if (translation.known(value) instanceof LocalDateTime time) {
            return translation.provider.storedParameter(time);
        }
        return translation.typeOf(value) == LocalDateTime.class
                        && translation.paths.find(value) instanceof Column column
                        && column.shifted()
                        && !column.converted()
                ? column.path()
                : null;
    }

    Expression<?> sortKey(Node value) {
        Expression<?> stored = asStored(value);
        return stored != null ? stored : ordered(value);
    }

    /** An expression that the database orders as {@code compareTo} orders the node's values. */
    private Expression<?> ordered(Node value) {
        Class<?> type = translation.typeOf(value);
        Expression<?> stored = translation.scalars.of(value);
        if (type == String.class || type == Character.class) {
            return translation.provider.inBinaryOrder(JpaScalars.typed(stored));
        } else if (!ValueEquality.isValue(type) && !Date.class.isAssignableFrom(type)) {
            throw translation.unsupported(value, "the order of " + type.getSimpleName());
        }
        return stored;
    }
}
