package dev.exprtree.text;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.Year;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Date;
import java.util.Map;
import java.util.function.Function;

/** Reads years, months, durations and the dates of {@code java.util}, the same way in every locale and time zone. */
final class CalendarText {
    /** By its name, as this module does not need {@code java.sql}. */
    private static final String TIMESTAMP = "java.sql.Timestamp";

    private static final Map<Class<?>, Spelling> SPELLINGS = Map.of(
            Year.class, new Spelling(text -> Year.of(Integer.parseInt(text)), "a year", "2024"),
            YearMonth.class, new Spelling(YearMonth::parse, "a month", "'2024-06'"),
            Duration.class, new Spelling(Duration::parse, "a duration", "'PT1H30M' or 'P2D'"));

    private record Spelling(Function<String, Object> parser, String name, String example) {}

    private CalendarText() {}

    static boolean reads(Class<?> type) {
        return SPELLINGS.containsKey(type)
                || type == Date.class
                || type.getName().equals(TIMESTAMP);
    }

    static Object parse(String text, Class<?> type, Span where) {
        Spelling spelling = SPELLINGS.get(type);
        if (spelling == null) {
            return date((Instant) TimeText.parse(text, Instant.class, where), type, where);
        }
        try {
            return spelling.parser.apply(text);
        } catch (DateTimeException | NumberFormatException e) {
            throw where.refuse(Span.quote(text) + " is not " + spelling.name, "Write it as " + spelling.example + ".");
        }
    }

    private static Object date(Instant instant, Class<?> type, Span where) {
        if (type != Date.class) {
            try {
                return type.getMethod("from", Instant.class).invoke(null, instant);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("Timestamp.from cannot be called", e);
            }
        } else if (!instant.truncatedTo(ChronoUnit.MILLIS).equals(instant)) {
            throw where.refuse("The field holds whole milliseconds", "Write at most three digits after the point.");
        }
        return Date.from(instant);
    }
}
