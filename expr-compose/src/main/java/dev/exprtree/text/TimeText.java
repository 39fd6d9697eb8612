package dev.exprtree.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates and times, year first, the same way in every locale and time zone. */
final class TimeText {
    private static final String CLOCK = "\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?";
    private static final Pattern TIME = Pattern.compile(CLOCK);
    private static final Pattern STAMP = Pattern.compile("(?<year>\\d{4})([-/.])(?<month>\\d\\d?)\\2(?<day>\\d\\d?)"
            + "(?:[Tt\\h](?<time>" + CLOCK + ")\\h?(?<offset>[Zz]|[+-]\\d\\d(?::?\\d\\d)?)?)?");
    private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?[-/.]\\d\\d?[-/.]\\d\\d");

    private TimeText() {}

    static boolean isTime(Class<?> type) {
        return type == LocalDate.class || type == LocalTime.class || type == LocalDateTime.class || isOnTimeLine(type);
    }

    static boolean isOnTimeLine(Class<?> type) {
        return type == Instant.class || type == OffsetDateTime.class || type == ZonedDateTime.class;
    }

    static Object parse(String text, Class<?> type, Span where) {
        Matcher stamp = STAMP.matcher(text);
        try {
            if (type == LocalTime.class ? TIME.matcher(text).matches() : stamp.matches()) {
                return type == LocalTime.class ? time(text) : stamp(stamp, type, where);
            }
        } catch (DateTimeException e) {
            throw where.refuse(Span.quote(text) + " is not on the calendar or the clock", e.getMessage() + ".");
        }
        if (type == LocalTime.class) {
            throw where.refuse(Span.quote(text) + " is not a time", "Write it as '14:30' or '14:30:15'.");
        }
        throw where.refuse(
                Span.quote(text)
                        + (YEAR_LAST.matcher(text).lookingAt()
                                ? " is ambiguous: either the day or the month could come first"
                                : " is not a date"),
                "Write it year first, as '2024-06-01'"
                        + (type == LocalDate.class
                                ? "."
                                : isOnTimeLine(type) ? " or '2024-06-01T14:30+02:00'." : " or '2024-06-01T14:30'."));
    }

    private static LocalTime time(String text) {
        return LocalTime.parse(text.charAt(1) == ':' ? "0" + text : text);
    }

    private static Object stamp(Matcher stamp, Class<?> type, Span where) {
        LocalDate date = LocalDate.of(
                Integer.parseInt(stamp.group("year")),
                Integer.parseInt(stamp.group("month")),
                Integer.parseInt(stamp.group("day")));
        LocalTime time = stamp.group("time") == null ? LocalTime.MIDNIGHT : time(stamp.group("time"));
        String offset = stamp.group("offset");
        if (isOnTimeLine(type)) {
            OffsetDateTime moment = OffsetDateTime.of(
                    date, time, offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset.toUpperCase(Locale.ROOT)));
            return type == Instant.class
                    ? moment.toInstant()
                    : type == ZonedDateTime.class ? moment.toZonedDateTime() : moment;
        } else if (offset != null) {
            throw where.refuse(
                    Span.quote(stamp.group()) + " has an offset, but the field has no time zone",
                    "Leave the offset out.");
        } else if (type == LocalDate.class && !time.equals(LocalTime.MIDNIGHT)) {
            throw where.refuse(
                    Span.quote(stamp.group()) + " has a time, but the field is a date", "Leave the time out.");
        }
        return type == LocalDate.class ? date : date.atTime(time);
    }
}
