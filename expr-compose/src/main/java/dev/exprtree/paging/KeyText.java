package dev.exprtree.paging;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

/** Sort keys as the text that a cursor holds. That text comes from outside, so what it may cost is bounded here. */
final class KeyText {
    /** More than any database's exact number has: PostgreSQL's widest has 147,455 digits. Parsing is quadratic. */
    private static final int MOST_DIGITS = 150_000;

    /** A column may hold more than its driver binds: H2 stops at 100,000 digits. Only version 1 has more. */
    private static final int SURE_DIGITS = 1_000;

    private static final Map<Class<?>, Function<String, Object>> PARSERS = Map.ofEntries(
            Map.entry(String.class, text -> text),
            Map.entry(Character.class, text -> text.charAt(0)),
            Map.entry(Boolean.class, Boolean::valueOf),
            Map.entry(Byte.class, Byte::valueOf),
            Map.entry(Short.class, Short::valueOf),
            Map.entry(Integer.class, Integer::valueOf),
            Map.entry(Long.class, Long::valueOf),
            Map.entry(Float.class, Float::valueOf),
            Map.entry(Double.class, Double::valueOf),
            Map.entry(BigInteger.class, BigInteger::new),
            Map.entry(BigDecimal.class, BigDecimal::new),
            Map.entry(UUID.class, UUID::fromString),
            Map.entry(LocalDate.class, LocalDate::parse),
            Map.entry(LocalTime.class, LocalTime::parse),
            Map.entry(LocalDateTime.class, LocalDateTime::parse),
            Map.entry(Instant.class, Instant::parse));

    private KeyText() {}

    static boolean canHold(Class<?> type) {
        return type.isEnum() || PARSERS.containsKey(type);
    }

    static String of(Object key) {
        return key instanceof Enum<?> constant ? constant.name() : key.toString();
    }

    static String unpadded(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.substring(0, end);
    }

    /** One text for equal values. */
    static String canonical(Object value) {
        if (!(value instanceof BigDecimal decimal)) {
            return of(value);
        }
        // stripTrailingZeros divides once for each zero, and can overflow the scale.
        String digits = decimal.unscaledValue().toString();
        int end = digits.length();
        while (end > 0 && digits.charAt(end - 1) == '0') {
            end--;
        }
        return end == 0 ? "0" : digits.substring(0, end) + "e" + ((long) digits.length() - end - decimal.scale());
    }

    /** Throws a RuntimeException if the text is no value of the type, or is out of bounds. */
    static Object parse(String text, Class<?> type, boolean inMemory, boolean isReleased) {
        int digits = inMemory || isReleased ? MOST_DIGITS : SURE_DIGITS;
        if (type != String.class && text.length() > digits) {
            throw new IllegalArgumentException("A key has more than " + digits + " digits");
        }
        Function<String, Object> parser = PARSERS.get(type);
        Object value = parser != null
                ? parser.apply(text)
                : Arrays.stream(type.getEnumConstants())
                        .filter(constant -> ((Enum<?>) constant).name().equals(text))
                        .findFirst()
                        .orElseThrow();
        if (!inMemory && !canBind(value, digits)) {
            throw new IllegalArgumentException("A key is beyond what a database holds");
        }
        return value;
    }

    /** Whether a new cursor may hold this key, being sure to open. */
    static boolean opens(Object key, String text, boolean inMemory) {
        int digits = inMemory ? MOST_DIGITS : SURE_DIGITS;
        return (key instanceof String || text.length() <= digits) && (inMemory || canBind(key, digits));
    }

    /** Drivers write an exponent out as zeros, and an instant as a date, whose years end one short of an instant's. */
    private static boolean canBind(Object value, int mostZeros) {
        if (value instanceof BigDecimal decimal) {
            return Math.abs((long) decimal.scale()) <= mostZeros;
        }
        return !(value instanceof Instant instant)
                || (!instant.isBefore(LocalDateTime.MIN.toInstant(ZoneOffset.UTC))
                        && !instant.isAfter(LocalDateTime.MAX.toInstant(ZoneOffset.UTC)));
    }
}
