package dev.exprtree.jpa.translate;

import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.math.BigDecimal;
import java.util.List;

/** Operators and casts on numbers. Where Java wraps around or gives infinity, the database raises an error. */
final class JpaArithmetic {
    private static final List<Class<?>> BY_WIDTH =
            List.of(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class, BigDecimal.class);

    private final JpaTranslation translation;

    JpaArithmetic(JpaTranslation translation) {
        this.translation = translation;
    }

    private Expression<Number> number(Node node) {
        return JpaScalars.typed(translation.scalars.of(node));
    }

    Expression<?> binary(Binary node) {
        CriteriaBuilder builder = translation.builder;
        Class<?> type = Types.box(node.type());
        Node left = node.left();
        Node right = node.right();
        return switch (node.operator()) {
            case ADD -> builder.sum(operand(left, type), operand(right, type));
            case SUBTRACT -> builder.diff(operand(left, type), operand(right, type));
            case MULTIPLY -> builder.prod(operand(left, type), operand(right, type));
            case DIVIDE -> builder.quot(operand(left, type), operand(right, type));
            case REMAINDER -> {
                if (!isIntegral(type)) {
                    throw translation.unsupported(node, "the remainder of a floating-point division");
                }
                yield remainder(operand(left, type), operand(right, type), type);
            }
            default ->
                throw translation.unsupported(
                        node, "the operator " + node.operator().symbol());
        };
    }

    /** A column may be of another SQL type than its attribute suggests, such as NUMERIC, which divides differently. */
    Expression<Number> operand(Node node, Class<?> type) {
        Expression<Number> value = number(node);
        return translation.paths.find(node) != null ? cast(value, type) : value;
    }

    /** A bare minus sign after another would start an SQL comment. */
    Expression<Number> negate(Node operand) {
        Class<?> type = translation.typeOf(operand);
        Expression<Number> negative = translation.builder.diff(translation.builder.<Number>literal(0), number(operand));
        return type == BigDecimal.class ? negative : cast(negative, type);
    }

    Expression<Number> remainder(Expression<Number> dividend, Expression<Number> divisor, Class<?> type) {
        // JPA declares the remainder for ints only; the SQL is the same for longs.
        return cast(translation.builder.mod(JpaScalars.typed(dividend), JpaScalars.<Integer>typed(divisor)), type);
    }

    Expression<Number> cast(Expression<?> value, Class<?> type) {
        return JpaScalars.typed(value.cast(type));
    }

    /** Java's cast, which cuts off a fraction where SQL's would round. */
    Expression<?> convert(Node operand, Class<?> to, Node whole) {
        CriteriaBuilder builder = translation.builder;
        Class<?> from = translation.typeOf(operand);
        // One database's byte is another's smallint, which would keep a value that Java wraps.
        if (!BY_WIDTH.contains(from) || !BY_WIDTH.contains(to) || to == Byte.class) {
            throw translation.unsupported(
                    whole,
                    "a cast from " + Types.unbox(from).getSimpleName() + " to "
                            + Types.unbox(to).getSimpleName());
        } else if (isIntegral(from) || !isIntegral(to)) {
            return cast(number(operand), to);
        }
        return cast(
                builder.<Number>selectCase()
                        .when(builder.lt(number(operand), builder.literal(0)), builder.ceiling(number(operand)))
                        .otherwise(builder.floor(number(operand))),
                to);
    }

    private static boolean isIntegral(Class<?> type) {
        return BY_WIDTH.subList(0, 4).contains(type);
    }

    /** Whether this very operation raises an error for operands that a guard typically keeps away. */
    boolean mayFail(Node node) {
        if (node instanceof Binary binary) {
            boolean divides =
                    binary.operator() == Binary.Operator.DIVIDE || binary.operator() == Binary.Operator.REMAINDER;
            return divides
                    && !(translation.known(binary.right()) instanceof Number divisor && divisor.doubleValue() != 0);
        }
        // A cast that narrows, or a method such as intValue, raises an error where Java wraps or saturates.
        int width = BY_WIDTH.indexOf(Types.box(node.type()));
        return (node instanceof Convert || node instanceof Call)
                && width >= 0
                && !node.children().isEmpty()
                && width < BY_WIDTH.indexOf(Types.box(node.children().get(0).type()));
    }
}
