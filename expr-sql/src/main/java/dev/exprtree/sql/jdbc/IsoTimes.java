package dev.exprtree.sql.jdbc;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;

/**
 * Parses the dates and times that engines give as text, or throws a {@link DateTimeException}. It takes just the forms
 * that SQLite's own functions do, as filters must find what loads; {@code java.time} takes others, and is far slower.
 */
final class IsoTimes {
    private static final int DATE_LENGTH = "2000-01-01".length();
    private static final int OFFSET_LENGTH = "+01:00".length();
    private static final int FRACTION_START = "00:00:00.".length();
    private static final int NANO_DIGITS = 9;

    private IsoTimes() {}

    static LocalDate date(String text) {
        require(text.length() == DATE_LENGTH);
        return leadingDate(text);
    }

    static LocalTime time(String text) {
        return time(text, 0, text.length());
    }

    /** A date, with a time or without. An offset is applied, to give the time in UTC. */
    static LocalDateTime timestamp(String text) {
        LocalDate date = leadingDate(text);
        int end = text.length();
        if (end == DATE_LENGTH) {
            return date.atStartOfDay();
        }
        require(text.charAt(DATE_LENGTH) == ' ' || text.charAt(DATE_LENGTH) == 'T');
        int offset = end - OFFSET_LENGTH;
        if (offset > DATE_LENGTH && (text.charAt(offset) == '+' || text.charAt(offset) == '-')) {
            LocalDateTime local = date.atTime(time(text, DATE_LENGTH + 1, offset));
            return withFourDigitYear(
                    local.minusSeconds(ZoneOffset.of(text.substring(offset)).getTotalSeconds()));
        }
        return date.atTime(time(text, DATE_LENGTH + 1, text.endsWith("Z") ? end - 1 : end));
    }

    static LocalDateTime withFourDigitYear(LocalDateTime time) {
        require(time.getYear() >= 0 && time.getYear() <= 9999);
        return time;
    }

    private static LocalDate leadingDate(String text) {
        require(text.length() >= DATE_LENGTH && text.charAt(4) == '-' && text.charAt(7) == '-');
        return LocalDate.of(number(text, 0, 4), number(text, 5, 7), number(text, 8, 10));
    }

    private static LocalTime time(String text, int start, int end) {
        int length = end - start;
        boolean hasSeconds = length > 5;
        require(length == 5 || (length >= 8 && length <= FRACTION_START + NANO_DIGITS));
        require(text.charAt(start + 2) == ':' && (!hasSeconds || text.charAt(start + 5) == ':'));
        int nanos = 0;
        if (length >= FRACTION_START) {
            require(text.charAt(start + FRACTION_START - 1) == '.');
            nanos = number(text, start + FRACTION_START, end);
            for (int digits = length - FRACTION_START; digits < NANO_DIGITS; digits++) {
                nanos *= 10;
            }
        }
        return LocalTime.of(
                number(text, start, start + 2),
                number(text, start + 3, start + 5),
                hasSeconds ? number(text, start + 6, start + 8) : 0,
                nanos);
    }

    private static int number(String text, int start, int end) {
        int number = 0;
        for (int i = start; i < end; i++) {
            int digit = text.charAt(i) - '0';
            require(digit >= 0 && digit <= 9);
            number = number * 10 + digit;
        }
        return number;
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new DateTimeException("This is not ISO text");
        }
    }
}
