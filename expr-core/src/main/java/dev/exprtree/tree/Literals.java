package dev.exprtree.tree;

import dev.exprtree.types.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints values as Java literals. */
final class Literals {
    private static final int LISTED_ELEMENTS = 10;

    private Literals() {}

    static String print(@Nullable Object value) {
        if (value instanceof String text) {
            return quote(text, '"');
        } else if (value instanceof Character character) {
            return quote(character.toString(), '\'');
        } else if (value instanceof Long) {
            return value + "L";
        } else if (value instanceof Float number) {
            return Float.isFinite(number) ? value + "f" : "Float." + nonFinite(number);
        } else if (value instanceof Double number) {
            return Double.isFinite(number) ? value.toString() : "Double." + nonFinite(number);
        } else if (value instanceof Enum<?> constant) {
            return constant.getDeclaringClass().getSimpleName() + "." + constant.name();
        } else if (value instanceof Class<?> type) {
            return type.getSimpleName() + ".class";
        } else if (value == null || Types.isBox(value.getClass())) {
            return String.valueOf(value);
        }
        return describe(value);
    }

    /** Calls no code of the application's, whose toString may be slow, fail or reveal secrets. */
    private static String describe(Object value) {
        String type = value.getClass().getSimpleName();
        if (value instanceof BigDecimal || value instanceof BigInteger) {
            return "new " + type + "(\"" + value + "\")";
        } else if (value instanceof UUID) {
            return "UUID.fromString(\"" + value + "\")";
        } else if (value instanceof java.time.temporal.Temporal && Types.isPlatform(value.getClass())) {
            return type + ".parse(\"" + value + "\")";
        } else if (value instanceof Collection<?> elements && Types.isPlatform(value.getClass())) {
            return elements.stream()
                    .limit(LISTED_ELEMENTS)
                    .map(element -> element instanceof Collection<?> ? "..." : print(element))
                    .collect(Collectors.joining(
                            ", ",
                            value instanceof Set<?> ? "Set.of(" : "List.of(",
                            elements.size() > LISTED_ELEMENTS ? ", ...)" : ")"));
        }
        return "<" + (type.isEmpty() || value.getClass().isHidden() ? "object" : type) + ">";
    }

    private static String nonFinite(double number) {
        return Double.isNaN(number) ? "NaN" : number > 0 ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY";
    }

    private static String quote(String text, char quote) {
        StringBuilder out = new StringBuilder().append(quote);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int escape = "\n\r\t\b\f\\".indexOf(c);
            if (escape >= 0 || c == quote) {
                out.append('\\').append(escape >= 0 ? "nrtbf\\".charAt(escape) : quote);
            } else if (Character.isISOControl(c)) {
                out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                out.append(c);
            }
        }
        return out.append(quote).toString();
    }
}
