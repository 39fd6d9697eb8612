package dev.exprtree.jpa.translate;

import dev.exprtree.tree.Binary;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.LocalDateField;
import jakarta.persistence.criteria.LocalDateTimeField;
import jakarta.persistence.criteria.LocalTimeField;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.TemporalField;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.List;
import java.util.Map;

/** The rows for dates and times. */
final class TimeMethods {
    private static final Map<String, String> DATE_UNITS =
            Map.of("Days", "'1' day", "Weeks", "'7' day", "Months", "'1' month", "Years", "'1' year");
    private static final Map<String, String> TIME_UNITS =
            Map.of("Hours", "'1' hour", "Minutes", "'1' minute", "Seconds", "'1' second");

    private TimeMethods() {}

    static void addTo(JpaMethods table) {
        for (Class<?> date : List.of(LocalDate.class, LocalDateTime.class)) {
            table.add(date, "getYear", 0, c -> field(c, LocalDateField.YEAR));
            table.add(date, "getMonthValue", 0, c -> field(c, LocalDateField.MONTH));
            table.add(date, "getMonth", 0, c -> c.builder.diff(field(c, LocalDateField.MONTH), c.builder.literal(1)));
            table.add(date, "getDayOfMonth", 0, c -> field(c, LocalDateField.DAY));
            table.add(
                    date,
                    "getDayOfYear",
                    0,
                    c -> c.sql("cast(extract(doy from ?) as integer)", Integer.class, c.value(0)));
            table.add(
                    date,
                    "getDayOfWeek",
                    0,
                    c -> c.sql("cast(extract(isodow from ?) - 1 as integer)", Integer.class, c.value(0)));
        }
        for (Class<?> time : List.of(LocalTime.class, LocalDateTime.class)) {
            table.add(time, "getHour", 0, c -> field(c, LocalTimeField.HOUR));
            table.add(time, "getMinute", 0, c -> field(c, LocalTimeField.MINUTE));
            table.add(
                    time,
                    "getSecond",
                    0,
                    c -> c.sql("cast(floor(extract(second from ?)) as integer)", Integer.class, c.value(0)));
        }
        table.add(LocalDateTime.class, "toLocalDate", 0, c -> c.builder.extract(LocalDateTimeField.DATE, c.value(0)));
        table.add(
                LocalDate.class,
                "atStartOfDay",
                0,
                c -> c.sql("cast(? as timestamp)", LocalDateTime.class, c.value(0)));
        // A weekday or a month is its ordinal here.
        table.add(Enum.class, "getValue", 0, TimeMethods::valueOfConstant);
        addShifts(table, LocalDate.class, "date", DATE_UNITS);
        addShifts(table, LocalDateTime.class, "timestamp(6)", DATE_UNITS);
        addShifts(table, LocalDateTime.class, "timestamp(6)", TIME_UNITS);
        for (Class<?> zoned : List.of(OffsetDateTime.class, ZonedDateTime.class)) {
            table.add(zoned, "isBefore", 1, c -> compare(c, Binary.Operator.LESS));
            table.add(zoned, "isAfter", 1, c -> compare(c, Binary.Operator.GREATER));
            table.add(zoned, "isEqual", 1, c -> compare(c, Binary.Operator.EQUAL));
        }
        table.add(Date.class, "before", 1, c -> compare(c, Binary.Operator.LESS));
        table.add(Date.class, "after", 1, c -> compare(c, Binary.Operator.GREATER));
    }

    private static void addShifts(JpaMethods table, Class<?> type, String sqlType, Map<String, String> units) {
        units.forEach((unit, interval) -> Map.of("plus", "+", "minus", "-").forEach((verb, sign) -> {
            String pattern = "cast((?) " + sign + " (?) * interval " + interval + " as " + sqlType + ")";
            table.add(type, verb + unit, 1, c -> c.sql(pattern, type, c.value(0), c.value(1)));
        }));
    }

    /** PostgreSQL extracts a decimal, which would divide with a fraction. */
    private static <T extends Temporal> Expression<Integer> field(JpaOperands call, TemporalField<Integer, T> field) {
        return call.builder.extract(field, call.<T>value(0)).cast(Integer.class);
    }

    private static Expression<?> valueOfConstant(JpaOperands call) {
        Class<?> type = call.call.method().getDeclaringClass();
        if (type != DayOfWeek.class && type != Month.class) {
            throw call.unsupported("");
        }
        return call.builder.sum(call.integer(0), call.builder.literal(1));
    }

    private static Predicate compare(JpaOperands call, Binary.Operator operator) {
        return call.translation.comparisons.order(operator, call.node(0), call.node(1));
    }
}
