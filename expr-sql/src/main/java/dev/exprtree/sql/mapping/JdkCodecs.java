package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The library's own converters, for classes of the JDK that SQL has no type for. Each keeps equality and order. */
@SuppressWarnings("JavaUtilDate") // Entities have such properties.
public final class JdkCodecs {
    private static final Instant FIRST = LocalDateTime.MIN.toInstant(ZoneOffset.UTC);
    private static final Instant LAST = LocalDateTime.MAX.toInstant(ZoneOffset.UTC);

    private static final List<Conversion<?, ?>> MOMENTS = List.of(
            new Conversion<>(OffsetDateTime.class, Instant.class, time -> held(time.toInstant()), JdkCodecs::inUtc),
            new Conversion<>(
                    ZonedDateTime.class,
                    Instant.class,
                    time -> held(time.toInstant()),
                    instant -> inUtc(instant).toZonedDateTime()),
            new Conversion<>(Date.class, Instant.class, JdkCodecs::instantOf, JdkCodecs::dateOf),
            new Conversion<>(Timestamp.class, Instant.class, JdkCodecs::instantOf, JdkCodecs::timestampOf));

    private static final List<Conversion<?, ?>> OTHERS = List.of(
            new Conversion<>(BigInteger.class, BigDecimal.class, BigDecimal::new, BigDecimal::toBigIntegerExact),
            new Conversion<>(Duration.class, BigDecimal.class, JdkCodecs::nanosOf, JdkCodecs::durationOf),
            new Conversion<>(Year.class, Integer.class, Year::getValue, Year::of),
            new Conversion<>(YearMonth.class, LocalDate.class, JdkCodecs::firstDayOf, JdkCodecs::monthOf));

    private static final Map<Class<?>, Codec> USUAL = Stream.concat(MOMENTS.stream(), OTHERS.stream())
            .collect(Collectors.toUnmodifiableMap(
                    Conversion::type, each -> each.over(Objects.requireNonNull(Codec.standard(each.base)))));

    private static final Map<Class<?>, Codec> ZONED = MOMENTS.stream()
            .collect(Collectors.toUnmodifiableMap(Conversion::type, each -> each.over(Codec.ZONED_INSTANT)));

    /** How a class is turned into one that has a standard form. */
    private record Conversion<V, B>(Class<V> type, Class<B> base, Function<V, B> to, Function<B, V> from) {
        Codec over(Codec form) {
            UnaryOperator<Object> decoder = value -> {
                try {
                    return from.apply(base.cast(form.decoder().apply(value)));
                } catch (ArithmeticException | DateTimeException e) {
                    throw new ExprException(
                            "It holds " + value + ", which is no " + type.getSimpleName()
                                    + ". Declare the property as a " + base.getSimpleName() + ".",
                            e);
                }
            };
            return new Codec(
                    Codec.Kind.CONVERTED,
                    type,
                    form.stored(),
                    value -> form.encoder().apply(to.apply(type.cast(value))),
                    decoder);
        }
    }

    private JdkCodecs() {}

    static @Nullable Codec of(Class<?> type) {
        return USUAL.get(type);
    }

    /** Whether the codec is one of these, and not the application's. */
    public static boolean includes(Codec codec) {
        return Stream.of(USUAL.get(codec.type()), ZONED.get(codec.type()))
                .anyMatch(own -> own != null && own.agreesWith(codec));
    }

    /** Whether the codec is one of these, and stores its values as it would their instants. */
    public static boolean isMoment(Codec codec) {
        return ZONED.containsKey(codec.type()) && includes(codec);
    }

    /** The form that a codec takes in a timestamp with a time zone. */
    static Codec zoned(Codec codec) {
        // A Date is cut to milliseconds, which takes a timestamp without one.
        return isMoment(codec) && codec.type() != Date.class ? Objects.requireNonNull(ZONED.get(codec.type())) : codec;
    }

    // As in Codec, the greatest and the least value of each class stand for one another.
    private static Instant held(Instant instant) {
        return instant.isAfter(LAST) ? Instant.MAX : instant.isBefore(FIRST) ? Instant.MIN : instant;
    }

    private static OffsetDateTime inUtc(Instant instant) {
        return (OffsetDateTime) Codec.ZONED_INSTANT.encoder().apply(instant);
    }

    private static Instant instantOf(Date date) {
        // A Timestamp does not equal the Date that equals it.
        if (date.getClass() != Date.class) {
            throw new ExprException("A " + date.getClass().getName() + " does not compare with a java.util.Date as "
                    + "another Date does. Use new Date(value.getTime()).");
        }
        return instantOf(date.getTime(), date.toInstant());
    }

    private static Instant instantOf(Timestamp timestamp) {
        return instantOf(timestamp.getTime(), timestamp.toInstant());
    }

    private static Instant instantOf(long millis, Instant exact) {
        return millis == Long.MAX_VALUE ? Instant.MAX : millis == Long.MIN_VALUE ? Instant.MIN : exact;
    }

    private static long millisOf(Instant instant) {
        return instant.equals(Instant.MAX)
                ? Long.MAX_VALUE
                : instant.equals(Instant.MIN) ? Long.MIN_VALUE : instant.toEpochMilli();
    }

    private static Date dateOf(Instant instant) {
        // The statement cuts all times to milliseconds but DuckDB's infinities, which no Date would find again.
        if (!instant.truncatedTo(ChronoUnit.MILLIS).equals(instant) && !instant.equals(Instant.MAX)) {
            throw new DateTimeException("A Date has whole milliseconds");
        }
        return new Date(millisOf(instant));
    }

    private static Timestamp timestampOf(Instant instant) {
        long millis = millisOf(instant);
        return millis == Long.MAX_VALUE || millis == Long.MIN_VALUE ? new Timestamp(millis) : Timestamp.from(instant);
    }

    private static BigDecimal nanosOf(Duration duration) {
        return BigDecimal.valueOf(duration.getSeconds()).movePointRight(9).add(BigDecimal.valueOf(duration.getNano()));
    }

    private static Duration durationOf(BigDecimal nanos) {
        BigInteger[] parts = nanos.toBigIntegerExact().divideAndRemainder(BigInteger.TEN.pow(9));
        return Duration.ofSeconds(parts[0].longValueExact(), parts[1].longValue());
    }

    private static LocalDate firstDayOf(YearMonth month) {
        return month.equals(YearMonth.from(LocalDate.MAX)) ? LocalDate.MAX : month.atDay(1);
    }

    private static YearMonth monthOf(LocalDate first) {
        if (first.equals(LocalDate.MAX) || first.getDayOfMonth() == 1) {
            return YearMonth.from(first);
        }
        throw new DateTimeException("A month is stored as its first day");
    }
}
