package dev.exprtree.jpa.translate;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows for String. */
final class TextMethods {
    private static final char ESCAPE = '!';
    private static final String TRIMMED = characters(c -> c <= ' ');
    private static final String WHITESPACE = characters(Character::isWhitespace);

    private TextMethods() {}

    static void addTo(JpaMethods table) {
        Class<?> text = String.class;
        table.add(text, "length", 0, c -> c.builder.length(c.text(0)));
        table.add(text, "isEmpty", 0, c -> isZero(c, c.builder.length(c.text(0))));
        table.add(text, "isBlank", 0, c -> isZero(c, c.builder.length(trim(c, "btrim", WHITESPACE))));
        table.add(text, "toUpperCase", 0, c -> upper(c.builder, c.text(0)));
        table.add(text, "toLowerCase", 0, c -> lower(c.builder, c.text(0)));
        table.add(text, "toString", 0, c -> c.text(0));
        table.add(
                text,
                "trim",
                0,
                c -> c.translation.provider.takesSql() ? trim(c, "btrim", TRIMMED) : c.builder.trim(c.text(0)));
        table.add(text, "strip", 0, c -> trim(c, "btrim", WHITESPACE));
        table.add(text, "stripLeading", 0, c -> trim(c, "ltrim", WHITESPACE));
        table.add(text, "stripTrailing", 0, c -> trim(c, "rtrim", WHITESPACE));
        table.add(text, "concat", 1, c -> c.builder.concat(c.text(0), c.text(1)));
        table.add(
                text,
                "contains",
                1,
                c -> c.known(1) != null ? like(c, "%", "%") : c.translation.not(isZero(c, position(c))));
        table.add(
                text,
                "startsWith",
                1,
                c -> c.known(1) != null ? like(c, "", "%") : c.builder.equal(position(c), one(c)));
        table.add(text, "endsWith", 1, c -> c.known(1) != null ? like(c, "%", "") : endsWith(c));
        table.add(text, "indexOf", 1, c -> c.builder.diff(position(c), one(c)));
        table.add(text, "substring", 1, c -> c.builder.substring(c.text(0), c.builder.sum(c.integer(1), one(c))));
        table.add(
                text,
                "substring",
                2,
                c -> c.builder.substring(
                        c.text(0), c.builder.sum(c.integer(1), one(c)), c.builder.diff(c.integer(2), c.integer(1))));
        table.add(text, "replace", 2, TextMethods::replace);
        table.add(text, "equalsIgnoreCase", 1, TextMethods::equalsIgnoreCase);
        table.add(
                text,
                "valueOf",
                1,
                c -> c.call.method().getParameterTypes()[0].isPrimitive()
                        ? c.translation.scalars.text(c.node(0))
                        : c.translation.scalars.textOrNull(c.node(0)));
    }

    /** U+0000 is left out, as PostgreSQL's text cannot hold it. */
    private static String characters(java.util.function.IntPredicate test) {
        return IntStream.rangeClosed(1, Character.MAX_VALUE)
                .filter(test)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    private static Expression<Integer> one(JpaOperands call) {
        return call.builder.literal(1);
    }

    private static Predicate isZero(JpaOperands call, Expression<Integer> number) {
        return call.builder.equal(number, call.builder.literal(0));
    }

    private static Expression<String> trim(JpaOperands call, String function, String characters) {
        return JpaScalars.typed(call.sql(
                function + "(?, ?)", String.class, call.text(0), call.translation.scalars.parameter(characters)));
    }

    private static Predicate like(JpaOperands call, String before, String after) {
        String escaped = String.valueOf(call.known(1)).replaceAll("[%_" + ESCAPE + "]", ESCAPE + "$0");
        return call.builder.like(call.text(0), before + escaped + after, ESCAPE);
    }

    /** Counts from 1, and is 0 if the part is not found. */
    private static Expression<Integer> position(JpaOperands call) {
        Expression<String> part = call.known(1) instanceof Integer codePoint && Character.isValidCodePoint(codePoint)
                ? JpaScalars.typed(call.translation.scalars.parameter(Character.toString(codePoint)))
                : call.text(1);
        return call.builder.locate(call.text(0), part);
    }

    private static Predicate endsWith(JpaOperands call) {
        CriteriaBuilder builder = call.builder;
        return builder.equal(builder.right(call.text(0), builder.length(call.text(1))), call.text(1));
    }

    /** Java finds the empty text between any two characters, and SQL nowhere. */
    private static Expression<String> replace(JpaOperands call) {
        if (call.known(1) == null || String.valueOf(call.known(1)).isEmpty()) {
            throw call.unsupported(" of text that is or may be empty");
        }
        return call.builder.replace(call.text(0), call.text(1), call.text(2));
    }

    private static Expression<String> folded(JpaOperands call, int position) {
        return lower(call.builder, upper(call.builder, call.text(position)));
    }

    private static Expression<String> upper(CriteriaBuilder builder, Expression<String> text) {
        return builder.upper(hasTwoLettersI() ? builder.replace(text, "i", "I") : text);
    }

    private static Expression<String> lower(CriteriaBuilder builder, Expression<String> text) {
        return builder.lower(
                hasTwoLettersI() ? builder.replace(builder.replace(text, "I", "i"), "\u0130", "i\u0307") : text);
    }

    /** H2 maps case in the JVM's locale. In any other than Turkish and its kin the plain function stays, for an index. */
    private static boolean hasTwoLettersI() {
        return !"i".toUpperCase(Locale.getDefault()).equals("I");
    }

    /** Java maps each character up and then down, and never to several: "ß" is not "SS". */
    private static Predicate equalsIgnoreCase(JpaOperands call) {
        CriteriaBuilder builder = call.builder;
        // EclipseLink needs the side that reads the row to come first.
        int first = call.known(0) == null ? 0 : 1;
        Predicate equal = builder.and(
                builder.equal(folded(call, first), folded(call, 1 - first)),
                builder.equal(builder.length(call.text(first)), builder.length(call.text(1 - first))));
        return call.translation.comparisons.falseForNullArgument(equal, call.node(0), call.node(1));
    }
}
