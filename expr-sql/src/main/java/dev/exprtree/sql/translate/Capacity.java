package dev.exprtree.sql.translate;

import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.model.SqlType;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which values of a class a term of some type can have. */
record Capacity(Dialect dialect, Codec codec, SqlType type) {
    private static final int NANOS_PER_MICRO = 1_000;
    private static final long SECONDS_PER_DAY = 86_400;
    private static final int DOUBLE_DIGITS = 15;
    private static final int DOUBLE_EXPONENT = 308;

    /** A bound with no more digits after the point than this meets any column unharmed. */
    private static final int HARMLESS_SCALE = 9;

    private static final Map<Class<?>, List<Temporal>> ENDS = Map.of(
            LocalDate.class, List.of(LocalDate.MIN, LocalDate.MAX),
            LocalDateTime.class, List.of(LocalDateTime.MIN, LocalDateTime.MAX),
            OffsetDateTime.class, List.of(OffsetDateTime.MIN, OffsetDateTime.MAX),
            Instant.class, List.of(Instant.MIN, Instant.MAX));

    /** Where a value stands among those that the term can have. None of them lies between it and its nearest. */
    enum Fit {
        EXACT,
        ABOVE_NEAREST,
        BELOW_NEAREST,
        BEFORE_ALL,
        AFTER_ALL
    }

    static Capacity of(Dialect dialect, SqlValue.Scalar scalar) {
        return new Capacity(dialect, scalar.codec(), scalar.term().type());
    }

    /** Whether any value may not fit. */
    boolean isLimited() {
        if (codec.mayRound()) {
            return canTellApart(codec.type());
        }
        return Temporal.class.isAssignableFrom(codec.type())
                || (codec.type() == BigDecimal.class && mostDigits() < Integer.MAX_VALUE);
    }

    /** Whether a value that changes on its way through a converter can be told from one that does not. */
    private static boolean canTellApart(Class<?> type) {
        if (Comparable.class.isAssignableFrom(type)) {
            return !type.isEnum() && type != Boolean.class;
        }
        return type.isRecord()
                && Arrays.stream(type.getRecordComponents())
                        .map(RecordComponent::getType)
                        .allMatch(part -> part != BigDecimal.class && Codec.standard(part) != null && !part.isArray());
    }

    Fit fit(Object value) {
        if (!isLimited() || !codec.type().isInstance(value)) {
            return Fit.EXACT;
        }
        Object stored = codec.mayRound() ? codec.encoder().apply(value) : value;
        int side = side(stored);
        if (side != 0 && infinityBeyond(stored) == null) {
            return side < 0 ? Fit.BEFORE_ALL : Fit.AFTER_ALL;
        }
        int order = compare(value, nearest(value));
        return order == 0 ? Fit.EXACT : order > 0 ? Fit.ABOVE_NEAREST : Fit.BELOW_NEAREST;
    }

    @SuppressWarnings("unchecked") // Both are of the codec's class.
    private static int compare(Object value, Object nearest) {
        return value instanceof Comparable<?>
                ? ((Comparable<Object>) value).compareTo(nearest)
                : value.equals(nearest) ? 0 : 1;
    }

    /** What a value that is within the term's range would load as. */
    Object nearest(Object value) {
        if (!codec.mayRound()) {
            return rounded(value);
        }
        Object loaded = codec.decoder().apply(rounded(codec.encoder().apply(value)));
        return codec.type().isInstance(loaded) ? loaded : value;
    }

    private Object rounded(Object value) {
        if (value instanceof BigDecimal decimal && mostDigits() < Integer.MAX_VALUE) {
            return roundedDecimal(decimal);
        }
        Temporal infinity = infinityBeyond(value);
        if (infinity != null) {
            return infinity;
        }
        return value instanceof Temporal time
                        && time.isSupported(ChronoField.NANO_OF_SECOND)
                        && time.get(ChronoField.NANO_OF_SECOND) % NANOS_PER_MICRO != 0
                        && !dialect.has(Feature.NANOSECONDS)
                        && !type.hasNanoseconds()
                        && !dialect.isEndOfTime(time, type)
                ? time.with(ChronoField.MICRO_OF_SECOND, time.get(ChronoField.MICRO_OF_SECOND))
                : value;
    }

    /** The infinity that is next to a time outside the engine's calendar; null if there is none. */
    private @Nullable Temporal infinityBeyond(Object value) {
        List<Temporal> ends = ENDS.get(value.getClass());
        int side = ends == null ? 0 : side(value);
        Temporal end = ends == null || side == 0 ? null : ends.get(side < 0 ? 0 : 1);
        return end != null && dialect.isEndOfTime(end, type) ? end : null;
    }

    private BigDecimal roundedDecimal(BigDecimal value) {
        boolean isDouble = dialect.has(Feature.LOOSE_TYPES);
        int scale = isDouble ? DOUBLE_EXPONENT : type.scale();
        if (scale == SqlType.UNKNOWN_SCALE) {
            return value;
        } else if (wholeDigits(value) < -scale) {
            return BigDecimal.ZERO;
        } else if (isDouble) {
            // A whole number keeps all its digits.
            return value.round(new MathContext((int) Math.max(DOUBLE_DIGITS, wholeDigits(value)), RoundingMode.DOWN));
        }
        return value.scale() > Math.max(scale, HARMLESS_SCALE) ? value.setScale(scale, RoundingMode.DOWN) : value;
    }

    private int mostDigits() {
        return dialect.has(Feature.LOOSE_TYPES) ? DOUBLE_EXPONENT : dialect.mostDecimalDigits();
    }

    private static long wholeDigits(BigDecimal value) {
        return (long) value.precision() - value.scale();
    }

    /** Negative for a value before all that the term can have, positive for one after them, else zero. */
    private int side(Object value) {
        if (value instanceof BigDecimal decimal) {
            // An integer of 128 bits has one digit more than a decimal.
            long most = type.scale() > 0 ? (long) mostDigits() - type.scale() : mostDigits() + 1L;
            return wholeDigits(decimal) > most ? decimal.signum() : 0;
        } else if (!(value instanceof Temporal time) || dialect.isEndOfTime(time, type)) {
            return 0;
        } else {
            long day = time instanceof Instant instant
                    ? Math.floorDiv(instant.getEpochSecond(), SECONDS_PER_DAY)
                    : time.isSupported(ChronoField.EPOCH_DAY) ? time.getLong(ChronoField.EPOCH_DAY) : 0;
            boolean isHeld = ChronoField.EPOCH_DAY.range().isValidValue(day)
                    && dialect.holdsDay(LocalDate.ofEpochDay(day), type);
            return isHeld ? 0 : Long.signum(day);
        }
    }
}
