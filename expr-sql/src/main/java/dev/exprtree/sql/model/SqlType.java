package dev.exprtree.sql.model;

import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.util.List;

/**
 * What is known about the values of a term.
 *
 * @param javaClass the class that stands for the SQL type, never a primitive: {@code Long} for BIGINT
 * @param scale a decimal's digits after the point, or {@link #UNKNOWN_SCALE}
 */
public record SqlType(Class<?> javaClass, boolean nullable, int scale) {
    public static final int UNKNOWN_SCALE = -1;

    public static SqlType of(Class<?> type, boolean nullable) {
        return new SqlType(Types.box(type), nullable, UNKNOWN_SCALE);
    }

    /** The type of a result that is null when an operand is. */
    public static SqlType strict(Class<?> type, List<Term> operands) {
        return of(type, operands.stream().anyMatch(Term::nullable));
    }

    /** The type that holds the values of all these terms, which are of one kind. */
    public static SqlType common(List<Term> terms) {
        SqlType first = terms.get(0).type();
        int scale = first.scale;
        Class<?> javaClass = first.javaClass;
        for (Term term : terms) {
            SqlType next = term.type();
            scale = Math.min(scale, next.scale) == UNKNOWN_SCALE ? UNKNOWN_SCALE : Math.max(scale, next.scale);
            if (next.is(BigDecimal.class) || (next.is(Long.class) && javaClass != BigDecimal.class)) {
                javaClass = next.javaClass;
            }
        }
        return strict(javaClass, terms).withScale(scale);
    }

    public boolean is(Class<?> type) {
        return javaClass == type;
    }

    public boolean isIntegral() {
        return is(Integer.class) || is(Long.class) || is(Short.class) || is(Byte.class);
    }

    public SqlType withNullable(boolean mayBeNull) {
        return new SqlType(javaClass, mayBeNull, scale);
    }

    public SqlType withScale(int digits) {
        return new SqlType(javaClass, nullable, digits);
    }
}
