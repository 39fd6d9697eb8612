package dev.exprtree.text;

import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;

/** Gives a literal or an argument the type of the field that it meets. */
final class Conversions {
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Map<String, Boolean> TRUTHS = Map.of(
            "true", true, "yes", true, "on", true, "1", true, "false", false, "no", false, "off", false, "0", false);

    private Conversions() {}

    static Object convert(Object value, Class<?> type, Span where, TextLimits limits) {
        Class<?> boxed = Types.box(type);
        if (value instanceof Number number && Numbers.isNumber(number.getClass())) {
            if (Numbers.isNumber(type)) {
                return number(number, boxed, where, limits);
            } else if (type == Year.class) {
                return CalendarText.parse(
                        number(number, Integer.class, where, limits).toString(), type, where);
            }
        } else if (value instanceof String text) {
            Lexer.requireShort(text, limits);
            return boxed.isInstance(text) ? text : parse(text, boxed, where, limits);
        } else if (boxed.isInstance(value)) {
            return value;
        } else if (value instanceof Character && boxed == String.class) {
            return value.toString();
        } else if (TimeText.isTime(boxed) && isWiderTime(value, boxed)) {
            return TimeText.parse(
                    (value instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : value).toString(), boxed, where);
        }
        throw mismatch(where, Types.classOf(value), type);
    }

    private static boolean isWiderTime(Object value, Class<?> type) {
        return value instanceof LocalDate
                || (TimeText.isOnTimeLine(type)
                        && (value instanceof Instant
                                || value instanceof OffsetDateTime
                                || value instanceof ZonedDateTime));
    }

    static TextException mismatch(Span where, Class<?> found, Class<?> wanted) {
        return where.refuse(
                "Expected " + describe(wanted) + ", but " + where.quoted() + " is " + describe(found),
                TimeText.isTime(wanted)
                        ? "Write a date or a time in quotes, as '2024-06-01' or '2024-06-01T14:30'."
                        : Types.box(wanted) == Boolean.class
                                ? "Use a comparison, or true or false."
                                : "Use values of the same kind.");
    }

    /** A type in words. The application's own classes are not named. */
    static String describe(Class<?> type) {
        if (type == Void.class) {
            return "null";
        } else if (Numbers.isNumber(type)) {
            return Numbers.isWhole(type) ? "a whole number" : "a number";
        } else if (type == String.class) {
            return "text";
        } else if (Types.box(type) == Boolean.class) {
            return "true or false";
        } else if (Collection.class.isAssignableFrom(type) || type.isArray()) {
            return "a list";
        } else if (type.isEnum()) {
            return "one of a set of names";
        } else if (type == Object.class) {
            return "a value of no single type";
        }
        return Types.isPlatform(type) ? "a value of type " + Types.box(type).getSimpleName() : "an object";
    }

    private static Object parse(String text, Class<?> type, Span where, TextLimits limits) {
        String word = Lexer.strip(text);
        if (Numbers.isNumber(type)) {
            return number(NumberText.parse(text, where, limits), type, where, limits);
        } else if (type.isEnum()) {
            return constant(word, type, where);
        } else if (TimeText.isTime(type)) {
            return TimeText.parse(word, type, where);
        } else if (CalendarText.reads(type)) {
            return CalendarText.parse(word, type, where);
        } else if (type == Character.class && text.length() == 1) {
            return text.charAt(0);
        } else if (type == UUID.class && UUID_TEXT.matcher(word).matches()) {
            return UUID.fromString(word);
        }
        Boolean truth = type == Boolean.class ? TRUTHS.get(word.toLowerCase(Locale.ROOT)) : null;
        if (truth == null) {
            throw where.refuse(Span.quote(text) + " is not " + describe(type), "Use a value of the field's kind.");
        }
        return truth;
    }

    private static Object constant(String name, Class<?> type, Span where) {
        Map<String, Object> constants = new LinkedHashMap<>();
        for (Object constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(name)) {
                return constant;
            }
            constants.put(((Enum<?>) constant).name(), constant);
        }
        return new NameIndex<>(constants, "value").find(name, where);
    }

    private static Object number(Number value, Class<?> type, Span where, TextLimits limits) {
        if (value.getClass() == type && Types.isBox(type)) {
            return value;
        }
        boolean isFloating = value instanceof Double || value instanceof Float;
        if (isFloating && !Double.isFinite(value.doubleValue())) {
            if (type != Double.class && type != Float.class) {
                throw where.refuse(value + " is not a finite number", "Use one that is.");
            }
            return type == Double.class ? (Object) value.doubleValue() : (Object) value.floatValue();
        }
        // A double counts as the digits that it prints, so that 0.1 equals the decimal 0.10.
        BigDecimal exact = value instanceof BigDecimal decimal
                ? decimal
                : value instanceof BigInteger whole ? new BigDecimal(whole) : new BigDecimal(value.toString());
        exact = NumberText.bounded(exact, where, limits);
        try {
            return narrowed(exact, type);
        } catch (ArithmeticException e) {
            boolean fractional =
                    Numbers.isWhole(type) && exact.stripTrailingZeros().scale() > 0;
            throw where.refuse(
                    Span.quote(exact.toPlainString())
                            + (fractional ? " is not a whole number" : " is out of range here"),
                    "Use a number that the field can hold.");
        }
    }

    private static Number narrowed(BigDecimal exact, Class<?> type) {
        if (type == Integer.class) {
            return exact.intValueExact();
        } else if (type == Long.class) {
            return exact.longValueExact();
        } else if (type == Short.class) {
            return exact.shortValueExact();
        } else if (type == Byte.class) {
            return exact.byteValueExact();
        } else if (type == BigInteger.class) {
            return exact.toBigIntegerExact();
        } else if (type == BigDecimal.class) {
            return exact;
        }
        // Through the text, which rounds correctly on every JDK.
        Number rounded = type == Float.class
                ? (Number) Float.valueOf(exact.toString())
                : (Number) Double.valueOf(exact.toString());
        if (Double.isInfinite(rounded.doubleValue())) {
            throw new ArithmeticException();
        }
        return rounded;
    }
}
