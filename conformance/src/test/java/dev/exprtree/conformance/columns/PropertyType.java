package dev.exprtree.conformance.columns;

import dev.exprtree.function.Fn;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A class that a property may have, with a record that maps the column {@code val} as it.
 *
 * @param strangers awkward values to look for, whether or not a row has them
 */
record PropertyType<R, V extends Comparable<? super V>>(
        Class<V> type, Class<R> row, Fn<R, Integer> id, Fn<R, V> value, Function<String, V> parser, List<V> strangers) {
    enum Size {
        SMALL,
        MEDIUM,
        LARGE
    }

    record OfBoolean(int id, Boolean val) {}

    record OfShort(int id, Short val) {}

    record OfInteger(int id, Integer val) {}

    record OfLong(int id, Long val) {}

    record OfFloat(int id, Float val) {}

    record OfDouble(int id, Double val) {}

    record OfDecimal(int id, BigDecimal val) {}

    record OfString(int id, String val) {}

    record OfCharacter(int id, Character val) {}

    record OfEnum(int id, Size val) {}

    record OfUuid(int id, UUID val) {}

    record OfDate(int id, LocalDate val) {}

    record OfTime(int id, LocalTime val) {}

    record OfTimestamp(int id, LocalDateTime val) {}

    record OfInstant(int id, Instant val) {}

    record OfOffsetTime(int id, OffsetDateTime val) {}

    record OfZonedTime(int id, ZonedDateTime val) {}

    record OfUtilDate(int id, Date val) {}

    record OfSqlTimestamp(int id, Timestamp val) {}

    record OfDuration(int id, Duration val) {}

    record OfYear(int id, Year val) {}

    record OfMonth(int id, YearMonth val) {}

    record OfBigInteger(int id, BigInteger val) {}

    static final List<PropertyType<?, ?>> ALL = List.of(
            of(Boolean.class, OfBoolean.class, OfBoolean::id, OfBoolean::val, Boolean::valueOf, "true|false"),
            of(Short.class, OfShort.class, OfShort::id, OfShort::val, Short::valueOf, "-32768|24"),
            of(Integer.class, OfInteger.class, OfInteger::id, OfInteger::val, Integer::valueOf, "-2147483648|24"),
            of(Long.class, OfLong.class, OfLong::id, OfLong::val, Long::valueOf, "9223372036854775807|-3"),
            of(Float.class, OfFloat.class, OfFloat::id, OfFloat::val, Float::valueOf, "0.10000001|3e38"),
            of(Double.class, OfDouble.class, OfDouble::id, OfDouble::val, Double::valueOf, "0.1|-1e300"),
            of(
                    BigDecimal.class,
                    OfDecimal.class,
                    OfDecimal::id,
                    OfDecimal::val,
                    BigDecimal::new,
                    "1e40|-1e70|1e-50|0.1000000000000000055511151231257827021181583404541015625"),
            of(String.class, OfString.class, OfString::id, OfString::val, text -> text, "10|small|Z"),
            of(Character.class, OfCharacter.class, OfCharacter::id, OfCharacter::val, text -> text.charAt(0), "y|1"),
            of(Size.class, OfEnum.class, OfEnum::id, OfEnum::val, Size::valueOf, "MEDIUM"),
            of(UUID.class, OfUuid.class, OfUuid::id, OfUuid::val, UUID::fromString, "0-0-0-0-0"),
            of(
                    LocalDate.class,
                    OfDate.class,
                    OfDate::id,
                    OfDate::val,
                    LocalDate::parse,
                    "+999999999-12-31|-5000-01-01"),
            of(
                    LocalTime.class,
                    OfTime.class,
                    OfTime::id,
                    OfTime::val,
                    LocalTime::parse,
                    "23:59:59.999999999|02:30:00.000000001"),
            of(
                    LocalDateTime.class,
                    OfTimestamp.class,
                    OfTimestamp::id,
                    OfTimestamp::val,
                    LocalDateTime::parse,
                    "+999999999-12-31T23:59:59.999999999|+500000-01-01T00:00|2024-03-10T02:30:00.000000001"),
            of(
                    Instant.class,
                    OfInstant.class,
                    OfInstant::id,
                    OfInstant::val,
                    text -> Instant.parse(text + "Z"),
                    "-1000000000-01-01T00:00:00|9999-12-31T23:59:59|2024-03-10T02:30:00.000000001"),
            of(
                    OffsetDateTime.class,
                    OfOffsetTime.class,
                    OfOffsetTime::id,
                    OfOffsetTime::val,
                    PropertyType::inUtcUnlessSaid,
                    "2024-03-10T03:30:00+01:00|2024-03-10T01:30:00-01:00|-999999999-01-01T00:00:00+18:00|2024-03-10T02:30:00.000000001"),
            of(
                    ZonedDateTime.class,
                    OfZonedTime.class,
                    OfZonedTime::id,
                    OfZonedTime::val,
                    text -> inUtcUnlessSaid(text).toZonedDateTime(),
                    "2024-03-10T03:30:00+01:00|2024-03-10T01:30:00-01:00|-999999999-01-01T00:00:00+18:00|2024-03-10T02:30:00.000000001"),
            of(
                    Date.class,
                    OfUtilDate.class,
                    OfUtilDate::id,
                    OfUtilDate::val,
                    text -> Date.from(Instant.parse(text + "Z")),
                    "+500000-01-01T00:00:00|2024-03-10T02:30:00.001"),
            of(
                    Timestamp.class,
                    OfSqlTimestamp.class,
                    OfSqlTimestamp::id,
                    OfSqlTimestamp::val,
                    text -> Timestamp.from(Instant.parse(text + "Z")),
                    "+500000-01-01T00:00:00|2024-03-10T02:30:00.000000001"),
            of(
                    Duration.class,
                    OfDuration.class,
                    OfDuration::id,
                    OfDuration::val,
                    text -> Duration.ofNanos(Long.parseLong(text)),
                    "-9223372036854775808|24"),
            of(
                    Year.class,
                    OfYear.class,
                    OfYear::id,
                    OfYear::val,
                    text -> Year.of(Integer.parseInt(text)),
                    "-999999999|24"),
            of(
                    YearMonth.class,
                    OfMonth.class,
                    OfMonth::id,
                    OfMonth::val,
                    text -> YearMonth.from(LocalDate.parse(text)),
                    "+999999999-12-01|-5000-01-01|2024-02-01"),
            of(
                    BigInteger.class,
                    OfBigInteger.class,
                    OfBigInteger::id,
                    OfBigInteger::val,
                    BigInteger::new,
                    "10000000000000000000000000000000000000000|-3"));

    private static OffsetDateTime inUtcUnlessSaid(String text) {
        return OffsetDateTime.parse(text.matches(".*[-+]\\d\\d:\\d\\d") ? text : text + "Z");
    }

    private static <R, V extends Comparable<? super V>> PropertyType<R, V> of(
            Class<V> type,
            Class<R> row,
            Fn<R, Integer> id,
            Fn<R, V> value,
            Function<String, V> parser,
            String strangers) {
        return new PropertyType<>(
                type,
                row,
                id,
                value,
                parser,
                Stream.of(strangers.split("\\|")).map(parser).toList());
    }

    /** The n-th of some values that fill a list, all different if the class has so many. */
    V filler(int n) {
        String date = "2001-01-" + (10 + n % 20);
        String time = "10:00:" + (10 + n);
        return parser.apply(
                switch (toString()) {
                    case "enum" -> "MEDIUM";
                    case "Character" -> Character.toString('g' + n);
                    case "UUID" -> "1-1-1-1-" + n;
                    case "LocalDate", "YearMonth" -> date;
                    case "LocalTime" -> time;
                    case "LocalDateTime", "Instant", "OffsetDateTime", "ZonedDateTime", "Date", "Timestamp" ->
                        date + "T" + time;
                    default -> Integer.toString(1_000 + n);
                });
    }

    boolean isTemporal() {
        return Date.class.isAssignableFrom(type) || (Temporal.class.isAssignableFrom(type) && type != Year.class);
    }

    @Override
    public String toString() {
        return type.isEnum() ? "enum" : type.getSimpleName();
    }
}
