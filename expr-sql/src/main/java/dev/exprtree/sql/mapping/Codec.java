package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;
import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How the values of a class are stored. The functions never see null.
 *
 * @param type the class in Java, never a primitive
 * @param stored the class that stands for the SQL type
 */
public record Codec(
        Kind kind, Class<?> type, Class<?> stored, UnaryOperator<Object> encoder, UnaryOperator<Object> decoder) {
    private static final Set<Class<?>> STORED_AS_THEY_ARE = Set.of(
            String.class,
            Boolean.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigDecimal.class,
            UUID.class,
            LocalDate.class,
            LocalTime.class,
            LocalDateTime.class,
            byte[].class);

    // The greatest and the least value of each class stand for one another, and for an engine's infinities.
    public static final Codec ZONED_INSTANT =
            of(Kind.ZONED, Instant.class, OffsetDateTime.class, value -> zoned(inUtc(value)), Codec::instantOf);

    static final Codec ZONED_LOCAL_TIME =
            of(Kind.ZONED, LocalDateTime.class, OffsetDateTime.class, Codec::zoned, value -> inUtc(instantOf(value)));

    static final Codec UUID_AS_TEXT = of(Kind.TEXT, UUID.class, String.class, UUID::toString, Codec::uuidOf);

    private static final Codec INSTANT =
            of(Kind.STANDARD, Instant.class, LocalDateTime.class, Codec::inUtc, value -> instantOf(zoned(value)));

    private static final Codec CHARACTER =
            of(Kind.STANDARD, Character.class, String.class, String::valueOf, Codec::onlyCharacter);

    /** The ways to store a value. */
    public enum Kind {
        /** The form on which SQL's operators and functions work: an enum by name, an instant as its time in UTC. */
        STANDARD,
        /** An enum by its ordinal. */
        ORDINAL,
        /** An instant, or a time in UTC, in a timestamp with a time zone. */
        ZONED,
        /** A UUID as text. */
        TEXT,
        /** A decimal as a double, whose shortest digits it has. */
        DOUBLE,
        /** Through the application's converter. */
        CONVERTED
    }

    private static <V, C> Codec of(Kind kind, Class<V> type, Class<C> stored, Function<V, C> to, Function<C, V> from) {
        return new Codec(
                kind, type, stored, value -> to.apply(type.cast(value)), value -> from.apply(stored.cast(value)));
    }

    /** Values that pass between Java and the driver as they are. */
    public static Codec unchanged(Class<?> type) {
        return new Codec(Kind.STANDARD, Types.box(type), Types.box(type), value -> value, value -> value);
    }

    /** The standard form of a class; null if SQL has none. */
    public static @Nullable Codec standard(Class<?> declared) {
        Class<?> type = Types.box(declared);
        if (type.isEnum()) {
            return ofEnum(Kind.STANDARD, type, String.class, Enum::name);
        } else if (STORED_AS_THEY_ARE.contains(type)) {
            return unchanged(type);
        }
        return type == Instant.class ? INSTANT : type == Character.class ? CHARACTER : null;
    }

    public static Codec ordinal(Class<?> type) {
        return ofEnum(Kind.ORDINAL, type, Integer.class, Enum::ordinal);
    }

    private static Codec ofEnum(Kind kind, Class<?> type, Class<?> stored, Function<Enum<?>, Object> encoder) {
        Map<Object, Object> constants = new LinkedHashMap<>();
        for (Object constant : type.getEnumConstants()) {
            constants.put(encoder.apply((Enum<?>) constant), constant);
        }
        return new Codec(kind, type, stored, value -> encoder.apply((Enum<?>) value), value -> {
            Object constant = constants.get(value);
            if (constant == null) {
                throw new ExprException("The database holds '" + value + "', which is no constant of "
                        + type.getSimpleName() + ". Expected one of " + constants.keySet() + ".");
            }
            return constant;
        });
    }

    /** The application's conversion to a class that has a standard form. */
    public static Codec converted(
            Class<?> type, Class<?> columnType, UnaryOperator<Object> to, UnaryOperator<Object> from) {
        Codec column = standard(columnType);
        if (column == null) {
            throw new ExprException(
                    "The converter of " + type.getSimpleName() + " gives a " + columnType.getSimpleName()
                            + ", which no column holds. Convert to text, a number, a boolean, a date or time, a UUID or bytes.");
        }
        UnaryOperator<Object> encoder = value -> {
            Object converted = to.apply(value);
            if (converted == null) {
                throw new ExprException("The converter of " + type.getSimpleName() + " turned a value into null. "
                        + "It must give each value a column value of its own.");
            }
            return column.encoder.apply(converted);
        };
        return new Codec(
                Kind.CONVERTED,
                Types.box(type),
                column.stored,
                encoder,
                value -> from.apply(column.decoder.apply(value)));
    }

    private static Double nearestDouble(BigDecimal value) {
        return Math.max(-Double.MAX_VALUE, Math.min(value.doubleValue(), Double.MAX_VALUE));
    }

    /** The doubles of a column as decimals of at least the given scale. */
    public static Codec decimalOfDouble(String column, int scale) {
        return of(Kind.DOUBLE, BigDecimal.class, Double.class, Codec::nearestDouble, value -> {
            if (!Double.isFinite(value)) {
                throw new ExprException(unreadable(column, value.toString(), BigDecimal.class));
            }
            BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
            return decimal.setScale(Math.max(scale, decimal.scale()), RoundingMode.UNNECESSARY);
        });
    }

    private static Character onlyCharacter(String text) {
        if (text.length() != 1) {
            throw new ExprException("The text '" + text + "' does not fit a char. Declare the property as a String.");
        }
        return text.charAt(0);
    }

    /** Filters look for the usual text in lower and in upper case, so no other is read. */
    public static UUID uuidOf(String text) {
        try {
            UUID uuid = UUID.fromString(text);
            String usual = uuid.toString();
            if (usual.equals(text) || usual.toUpperCase(Locale.ROOT).equals(text)) {
                return uuid;
            }
        } catch (IllegalArgumentException e) {
            // It is refused below.
        }
        throw new ExprException("The text '" + text + "' is no UUID of 36 characters in lower or in upper case. "
                + "Store it so, or declare the property as a String.");
    }

    private static LocalDateTime inUtc(Instant value) {
        return value.equals(Instant.MAX)
                ? LocalDateTime.MAX
                : value.equals(Instant.MIN) ? LocalDateTime.MIN : LocalDateTime.ofInstant(value, ZoneOffset.UTC);
    }

    private static OffsetDateTime zoned(LocalDateTime value) {
        return value.equals(LocalDateTime.MAX)
                ? OffsetDateTime.MAX
                : value.equals(LocalDateTime.MIN) ? OffsetDateTime.MIN : value.atOffset(ZoneOffset.UTC);
    }

    private static Instant instantOf(OffsetDateTime value) {
        return value.equals(OffsetDateTime.MAX)
                ? Instant.MAX
                : value.equals(OffsetDateTime.MIN) ? Instant.MIN : value.toInstant();
    }

    /** The message for a stored value that is none of a class's. */
    public static String unreadable(String column, String value, Class<?> type) {
        String expected = type == Long.class || type == Integer.class || type == Short.class || type == Byte.class
                ? "a whole number"
                : "a " + type.getSimpleName();
        return "The column '" + column + "' holds " + value + ", which cannot be read as " + expected
                + ". Correct the value, declare the property as what the column holds, or map it with "
                + "Database.withConverter.";
    }

    /** Whether a value may come back from its stored form as another. */
    public boolean mayRound() {
        return kind == Kind.CONVERTED || kind == Kind.DOUBLE;
    }

    public boolean isUnchanged() {
        return kind == Kind.STANDARD && type == stored;
    }

    /** Whether equal values are stored equally by both. */
    public boolean agreesWith(Codec other) {
        return kind == other.kind && type == other.type && (kind != Kind.CONVERTED || encoder.equals(other.encoder));
    }
}
