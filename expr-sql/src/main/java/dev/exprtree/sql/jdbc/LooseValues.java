package dev.exprtree.sql.jdbc;

import dev.exprtree.ExprException;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what SQLite keeps as text or as a binary fraction, and checks the ranges that a driver does not. */
public final class LooseValues {
    /** As many digits as a double always keeps. */
    private static final MathContext DOUBLE_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

    private static final int DATE_LENGTH = 10;

    private LooseValues() {}

    /** The read of a column through the named getter; null if the driver's own getter of the type will do. */
    static @Nullable Node read(Function<String, Node> getter, SqlType type) {
        Class<?> javaClass = type.javaClass();
        if (javaClass == BigDecimal.class) {
            Method method = Types.method(LooseValues.class, "decimal", Object.class, int.class);
            return Nodes.call(null, method, getter.apply("getObject"), Nodes.constant(type.scale()));
        } else if (javaClass == UUID.class || javaClass.getPackageName().equals("java.time")) {
            Method method = Types.method(LooseValues.class, "parse", String.class, Class.class);
            return Nodes.convert(
                    Nodes.call(null, method, getter.apply("getString"), Nodes.constant(javaClass, Class.class)),
                    javaClass);
        }
        return null;
    }

    /** A long as an int, a short or a byte, or an error. */
    static Node narrowed(Node value, Class<?> type) {
        int bits = type == Integer.class ? Integer.SIZE : type == Short.class ? Short.SIZE : Byte.SIZE;
        Method method = Types.method(LooseValues.class, "narrow", long.class, int.class);
        return Nodes.convert(Nodes.call(null, method, value, Nodes.constant(bits)), Types.unbox(type));
    }

    public static long narrow(long value, int bits) {
        if (value << (Long.SIZE - bits) >> (Long.SIZE - bits) != value) {
            throw new ExprException("The database gave " + value + ", which does not fit " + bits
                    + " bits. Declare the property as a long.");
        }
        return value;
    }

    public static @Nullable BigDecimal decimal(@Nullable Object value, int scale) {
        if (value == null) {
            return null;
        }
        BigDecimal decimal;
        try {
            decimal = new BigDecimal(value.toString());
        } catch (NumberFormatException e) {
            throw unreadable(value, "a decimal", e);
        }
        if (value instanceof Double) {
            decimal = decimal.round(DOUBLE_DIGITS).stripTrailingZeros();
        }
        return decimal.setScale(Math.max(decimal.scale(), Math.max(scale, 0)), RoundingMode.UNNECESSARY);
    }

    public static @Nullable Object parse(@Nullable String text, Class<?> type) {
        if (text == null) {
            return null;
        }
        try {
            if (type == UUID.class || type == LocalTime.class) {
                return type == UUID.class ? UUID.fromString(text) : LocalTime.parse(text);
            } else if (type == LocalDate.class) {
                return LocalDate.parse(text);
            }
            return text.length() == DATE_LENGTH
                    ? LocalDate.parse(text).atStartOfDay()
                    : LocalDateTime.parse(text.replace(' ', 'T').replace("Z", ""));
        } catch (DateTimeException | IllegalArgumentException e) {
            throw unreadable(text, "a " + type.getSimpleName() + " in ISO text", e);
        }
    }

    private static ExprException unreadable(Object value, String expected, RuntimeException cause) {
        return new ExprException(
                "The database gave '" + value + "', which is not " + expected
                        + ". Store it so, or map the column with Database.withConverter.",
                cause);
    }
}
