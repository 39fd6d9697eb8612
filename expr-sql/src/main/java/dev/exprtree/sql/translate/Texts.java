package dev.exprtree.sql.translate;

import dev.exprtree.rewrite.Refusals;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Known;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates concatenation, the text of a value, and the string methods that are more than a row of the table. */
final class Texts {
    private static final SqlType TEXT = SqlType.of(String.class, false);

    private final SqlTranslation translation;
    private final Dialect dialect;
    private final Operations operations;

    Texts(SqlTranslation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
        this.operations = new Operations(translation);
    }

    @Nullable
    Term call(Call call) {
        List<Node> operands = call.children();
        Method method = call.method();
        return switch (Refusals.nameOf(method)) {
            case "String.valueOf(Object)", "Objects.toString(Object)" -> concat(operands);
            case "Objects.toString(Object, String)" -> orElse(text(operands.get(0)), translation.term(operands.get(1)));
            case "String.join(CharSequence, CharSequence[])" -> join(operands.get(0), operands.get(1));
            case "String.equalsIgnoreCase(String)" ->
                equalsIgnoreCase(translation.term(operands.get(0)), translation.term(operands.get(1)));
            case "String.startsWith(String)" ->
                Operations.isKnown(operands.get(1)) ? startsWith(operands.get(0), operands.get(1)) : null;
            case "BigDecimal.toPlainString()" ->
                new Decimals(translation).text(translation.value(operands.get(0)), true);
            case "Character.toString(int)" -> null;
            default -> {
                boolean givesText = method.getName().equals("toString")
                        || (method.getName().equals("valueOf") && method.getDeclaringClass() == String.class);
                yield givesText && operands.size() == 1 ? text(operands.get(0)) : null;
            }
        };
    }

    Term concat(List<Node> parts) {
        return joined(parts.stream().map(this::written).toList());
    }

    private Term written(Node part) {
        return orElse(text(part), Terms.template("'null'", TEXT));
    }

    /** Halving keeps a long concatenation shallow. */
    private Term joined(List<Term> parts) {
        if (parts.size() <= 1) {
            return parts.isEmpty() ? Terms.template("''", TEXT) : parts.get(0);
        }
        int half = parts.size() / 2;
        return operations.apply(
                "concat", String.class, joined(parts.subList(0, half)), joined(parts.subList(half, parts.size())));
    }

    private @Nullable Term join(Node delimiter, Node elements) {
        if (!(elements instanceof NewArray array) || array.isSized()) {
            return null;
        }
        Term between = translation.term(delimiter);
        return Terms.unlessNull(
                elements.children().size() < 2 ? between : null,
                joined(elements.children().stream()
                        .flatMap(element -> Stream.of(between, written(element)))
                        .skip(1)
                        .toList()));
    }

    private static Term orElse(Term text, Term fallback) {
        return text.nullable()
                ? Terms.template("COALESCE({0}, {1})", TEXT.withNullable(fallback.nullable()), text, fallback)
                : text;
    }

    /** A null argument makes it false, and only a null receiver makes it null. */
    private Term equalsIgnoreCase(Term text, Term other) {
        Term same = operations.apply("String.equalsIgnoreCase(String)", Boolean.class, text, other);
        return other.nullable() ? Terms.unlessNull(text, Terms.isTrue(same)) : same;
    }

    /** A pattern that is known when the statement is planned lets an index find the prefix. */
    private Term startsWith(Node text, Node prefix) {
        Node like = operations.derived(
                prefix, String.class, value -> value.toString().replaceAll("[!%_]", "!$0") + "%");
        Node glob = operations.derived(
                prefix, String.class, value -> value.toString().replaceAll("[*?\\[]", "[$0]") + "*");
        Term whole = translation.term(text);
        Term pattern = translation.term(like);
        Term exact = operations.apply(
                "startsWithKnown", Boolean.class, whole, pattern, translation.term(glob), translation.term(prefix));
        return dialect.has(Feature.INDEXED_PREFIXES)
                ? Terms.and(ColumnTexts.impliedByPrefix(whole, pattern), exact)
                : exact;
    }

    /** What {@code toString()} gives, or null for null. */
    private Term text(Node node) {
        SqlValue value = translation.value(node);
        Encodings encodings = translation.encodings();
        if (value instanceof Known known) {
            return translation.term(
                    known.node().type() == String.class
                            ? known.node()
                            : operations.derived(known.node(), String.class, String::valueOf));
        } else if (value instanceof SqlValue.Absent) {
            return encodings.standard(value, String.class);
        }
        Class<?> type = encodings.typeOf(value);
        Term term = encodings.standard(value, type);
        if (type.isEnum()) {
            return constant(term, type);
        } else if (type == String.class || type == Character.class) {
            return term;
        } else if (type == BigDecimal.class) {
            return new Decimals(translation).text(value, false);
        } else if (type == Boolean.class) {
            return Terms.cases(
                            List.of(term, Terms.not(term)),
                            List.of(Terms.template("'true'", TEXT), Terms.template("'false'", TEXT)))
                    .withNullable(term.nullable());
        } else if (SqlType.of(type, false).isIntegral() || type == UUID.class || type == LocalDate.class) {
            return dialect.cast(term, TEXT);
        }
        throw translation.untranslatable(
                "the text of a " + type.getSimpleName() + ", which Java writes in its own way");
    }

    private Term constant(Term name, Class<?> type) {
        List<Enum<?>> constants = Arrays.stream(type.getEnumConstants())
                .<Enum<?>>map(constant -> (Enum<?>) constant)
                .toList();
        if (constants.stream().allMatch(constant -> constant.name().equals(constant.toString()))) {
            return name;
        }
        return Terms.cases(
                        constants.stream()
                                .map(constant -> dialect.equal(name, "=", bound(constant.name())))
                                .toList(),
                        constants.stream()
                                .map(constant -> bound(constant.toString()))
                                .toList())
                .withNullable(name.nullable());
    }

    private Term bound(String text) {
        return translation.term(Nodes.constant(text));
    }
}
