package dev.exprtree.sql.model;

import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;

/**
 * What is known about the values of a term.
 *
 * @param javaClass the class that stands for the SQL type, never a primitive: {@code Long} for BIGINT
 * @param scale a decimal's digits after the point, or {@link #UNKNOWN_SCALE}; {@link #NANOSECONDS} for a
 *     timestamp that has them where the engine's usual one does not
 * @param unsigned whether the engine's arithmetic on it fails below zero
 */
public record SqlType(Class<?> javaClass, boolean nullable, int scale, boolean unsigned) {
    public static final int UNKNOWN_SCALE = -1;
    public static final int NANOSECONDS = 9;

    public static SqlType of(Class<?> type, boolean nullable) {
        return new SqlType(Types.box(type), nullable, UNKNOWN_SCALE, false);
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
        SqlType common = strict(javaClass, terms).withScale(scale);
        return terms.stream().anyMatch(term -> term.type().unsigned) ? common.asUnsigned() : common;
    }

    public boolean is(Class<?> type) {
        return javaClass == type;
    }

    public boolean isIntegral() {
        return is(Integer.class) || is(Long.class) || is(Short.class) || is(Byte.class);
    }

    public SqlType withNullable(boolean mayBeNull) {
        return new SqlType(javaClass, mayBeNull, scale, unsigned);
    }

    public SqlType withScale(int digits) {
        return new SqlType(javaClass, nullable, digits, unsigned);
    }

    public SqlType asUnsigned() {
        return new SqlType(javaClass, nullable, scale, true);
    }

    public boolean hasNanoseconds() {
        return is(LocalDateTime.class) && scale == NANOSECONDS;
    }

    /** Whether this is a decimal that no declared type is known to hold exactly. */
    public boolean hasUnknownScale() {
        return is(BigDecimal.class) && scale == UNKNOWN_SCALE;
    }
}
