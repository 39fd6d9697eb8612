package dev.exprtree.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads numbers the same way in every locale, and refuses those too large to compute with. */
final class NumberText {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d++(?:\\.\\d*+)?|\\.\\d++)(?:[eE][+-]?\\d++)?");
    private static final Pattern WITH_COMMA = Pattern.compile("[+-]?[\\d.]++,[\\d.,]++");

    /** Room for a sign, a point and an exponent. */
    private static final int PUNCTUATION = 12;

    private NumberText() {}

    static BigDecimal parse(String text, Span where, TextLimits limits) {
        String number = Lexer.strip(text).replace('−', '-');
        if (WITH_COMMA.matcher(number).matches()) {
            throw ambiguousComma(number, where);
        } else if (!PLAIN.matcher(number).matches()) {
            throw where.refuse(
                    Span.quote(text) + " is not a number",
                    "Write a number as 1200 or 1.5, with no unit and no separators.");
        } else if (number.length() > limits.digits() + PUNCTUATION) {
            throw tooLong(where, limits);
        }
        try {
            return bounded(new BigDecimal(number), where, limits);
        } catch (NumberFormatException exponentOverflow) {
            throw tooLong(where, limits);
        }
    }

    static BigDecimal bounded(BigDecimal number, Span where, TextLimits limits) {
        long scale = number.scale();
        if (Math.max(number.precision() - Math.min(scale, 0), scale) > limits.digits()) {
            throw tooLong(where, limits);
        }
        // 1e3 becomes 1000: some drivers take no negative scale.
        return scale < 0 ? number.setScale(0) : number;
    }

    static TextException ambiguousComma(String number, Span where) {
        return where.refuse(
                Span.quote(number) + " is ambiguous: the comma could mark decimals, thousands or a list",
                "Write decimals with a point, thousands with no separator, and a space after a list's comma.");
    }

    private static TextException tooLong(Span where, TextLimits limits) {
        return where.refuse("The number has more than " + limits.digits() + " digits", "Use a shorter one.");
    }
}
