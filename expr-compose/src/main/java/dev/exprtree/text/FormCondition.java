package dev.exprtree.text;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spells a form's field, operator and value as filter text with arguments, so that both mean the same. */
record FormCondition(String text, List<?> arguments) {
    private static final String BETWEEN = "%1$s >= ?1 && %1$s <= ?2";
    private static final Map<String, String> PATTERNS = new LinkedHashMap<>();

    static {
        spell("%s == ?1", "eq", "==", "=", "equals");
        spell("%s != ?1", "ne", "!=", "<>", "neq", "notEquals");
        spell("%s < ?1", "lt", "<");
        spell("%s <= ?1", "le", "<=", "lte");
        spell("%s > ?1", "gt", ">");
        spell("%s >= ?1", "ge", ">=", "gte");
        spell(BETWEEN, "between");
        spell("%s in ?1", "in");
        spell("%s not in ?1", "notIn");
        spell("%s == null", "isNull");
        spell("%s != null", "isNotNull");
        spell("%s.isEmpty()", "isEmpty");
        Stream.of("contains", "startsWith", "endsWith", "equalsIgnoreCase")
                .forEach(method -> spell("%s." + method + "(?1)", method));
    }

    private static final NameIndex<String> OPERATORS = new NameIndex<>(PATTERNS, "operator");

    private static void spell(String pattern, String... names) {
        Stream.of(names).forEach(name -> PATTERNS.put(name, pattern));
    }

    static FormCondition of(List<ListedField> path, String operator, @Nullable Object value) {
        Span where = Span.of(operator);
        String pattern = OPERATORS.find(operator, where);
        List<?> arguments =
                pattern.equals(BETWEEN) ? TypedMembership.elementsOf(value) : Collections.singletonList(value);
        if (pattern.equals(BETWEEN) && arguments.size() != 2) {
            throw where.refuse("between takes a list of two values", "Give the lowest and the highest.");
        } else if (pattern.contains(" in ") && !TypedMembership.isList(value)) {
            throw where.refuse(where.quoted() + " takes a list of values", "Give a list, or use eq or ne.");
        } else if (pattern.contains("?1")
                && !pattern.matches("%s [=!]= .*")
                && arguments.stream().anyMatch(Objects::isNull)) {
            throw where.refuse(where.quoted() + " needs a value", "Give one, or use isNull.");
        }
        StringBuilder text = new StringBuilder();
        StringJoiner subject = new StringJoiner(".");
        int lists = 0;
        for (int i = 0; i < path.size(); i++) {
            subject.add(spelling(path.get(i).name()));
            if (path.get(i).elementType() != null && i < path.size() - 1) {
                text.append(subject).append(".any(");
                subject = new StringJoiner(".");
                lists++;
            }
        }
        return new FormCondition(text + String.format(Locale.ROOT, pattern, subject) + ")".repeat(lists), arguments);
    }

    private static String spelling(String name) {
        return name.matches("(?i)(?!(?:not|null|true|false|math)$)[a-z_]\\w*")
                ? name
                : "`"
                        + name.replace("\\", "\\\\")
                                .replace("`", "``")
                                .replace("\n", "\\n")
                                .replace("\r", "\\r")
                                .replace("\uFFFD", "\\uFFFD")
                        + "`";
    }
}
