package dev.exprtree.sql.dialect;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;

/** Values as text that engines read, whatever the JVM's locale and zone. */
public final class TextForms {
    private TextForms() {}

    /** A time has its seconds, and a fraction without trailing zeros, so that the order of the text is that of the times. */
    public static String of(Object value) {
        if (value instanceof LocalTime time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        } else if (value instanceof LocalDateTime timestamp) {
            return timestamp.toLocalDate() + " " + of(timestamp.toLocalTime());
        } else if (value instanceof OffsetDateTime zoned) {
            return of(zoned.toLocalDateTime()) + zoned.getOffset();
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    }

    static boolean hasFourDigits(int year) {
        return year >= 0 && year <= 9999;
    }

    public static String jsonArray(List<Object> values) {
        StringBuilder json = new StringBuilder("[");
        for (Object value : values) {
            json.append(json.length() > 1 ? "," : "");
            if (value instanceof Boolean truth) {
                json.append(truth ? 1 : 0);
            } else if (value instanceof Number) {
                json.append(of(value instanceof Float single ? (Object) single.doubleValue() : value));
            } else {
                appendString(json, of(value));
            }
        }
        return json.append(']').toString();
    }

    private static void appendString(StringBuilder json, String text) {
        json.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ') {
                json.append("\\u00").append(Character.forDigit(c >> 4, 16)).append(Character.forDigit(c & 15, 16));
            } else {
                json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        json.append('"');
    }
}
