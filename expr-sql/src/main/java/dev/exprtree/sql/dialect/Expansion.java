package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a template of {@link Spellings} into a term. Beside the other rows, a template can use:
 *
 * <ul>
 *   <li>{@code check(condition, value)}: the value, or an error where the condition holds;
 *   <li>{@code fails(value)}: a value for which the engine itself may raise an error where Java throws;
 *   <li>{@code present(value)}: the value, or an error where the engine gives null for operands that are not;
 *   <li>{@code strict(value)}: the value, or null where an operand is null;
 *   <li>a cast, such as {@code long(value)}, and the bound texts of {@link TextSpellings#BOUND}.
 * </ul>
 */
public final class Expansion {
    private static final Map<String, Class<?>> CASTS = Map.of(
            "int", Integer.class,
            "long", Long.class,
            "float", Float.class,
            "double", Double.class,
            "text", String.class,
            "date", LocalDate.class,
            "time", LocalTime.class,
            "timestamp", LocalDateTime.class);

    private final Dialect dialect;
    private final SqlType type;
    private final @Nullable Supplier<Term> failure;

    /**
     * Prepares to spell an operation with a result of the given type.
     *
     * @param failure makes a term of that type that raises an error; null if the operands are known to pass every check
     */
    public Expansion(Dialect dialect, SqlType type, @Nullable Supplier<Term> failure) {
        this.dialect = dialect;
        this.type = type;
        this.failure = failure;
    }

    public Term of(String template, List<Term> operands) {
        return expand(template, operands).withType(type);
    }

    private Term expand(String template, List<Term> operands) {
        List<Term> used = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < template.length(); i++) {
            char c = template.charAt(i);
            quoted ^= c == '\'';
            if (quoted || (c != '@' && c != '{')) {
                text.append(c);
                continue;
            }
            text.append('{').append(used.size()).append('}');
            if (c == '{') {
                used.add(operands.get(template.charAt(i + 1) - '0'));
                i += 2;
            } else {
                int open = template.indexOf('(', i);
                String name = template.substring(i + 1, open);
                List<String> arguments = new ArrayList<>();
                i = split(template, open, arguments);
                used.add(use(name, arguments, operands));
            }
        }
        return "{0}".contentEquals(text)
                ? used.get(0)
                : Terms.template(text.toString(), SqlType.strict(Object.class, used), used);
    }

    /** Collects the arguments that follow an opening parenthesis, and returns the position of the closing one. */
    private static int split(String template, int open, List<String> arguments) {
        int depth = 0;
        int start = open + 1;
        boolean quoted = false;
        for (int i = start; ; i++) {
            char c = template.charAt(i);
            quoted ^= c == '\'';
            if (quoted) {
                continue;
            }
            if (depth == 0 && (c == ',' || c == ')')) {
                arguments.add(template.substring(start, i).strip());
                start = i + 1;
            }
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (depth < 0) {
                return i;
            }
        }
    }

    private Term use(String name, List<String> templates, List<Term> operands) {
        String bound = TextSpellings.BOUND.get(name);
        if (bound != null) {
            return Terms.bind(SqlType.of(String.class, false), values -> bound);
        }
        List<Term> arguments =
                templates.stream().map(template -> expand(template, operands)).toList();
        Term value = arguments.get(arguments.size() - 1);
        Class<?> cast = CASTS.get(name);
        if (cast != null) {
            return dialect.cast(value, SqlType.of(cast, value.nullable()));
        }
        return switch (name) {
            case "check" ->
                check(
                        operands.size() == 1 ? arguments.get(0) : Terms.and(allPresent(operands), arguments.get(0)),
                        value);
            case "fails" -> failure == null ? value : value.failing();
            case "present" ->
                failure == null
                        ? value
                        : Terms.template(
                                "COALESCE({0}, {1})", type, value, when(allPresent(doubted(operands)), failure.get()));
            case "strict" -> when(allPresent(operands), value);
            default -> expand(Objects.requireNonNull(dialect.spelling(name), name), arguments);
        };
    }

    private Term check(Term condition, Term value) {
        return failure == null ? value : Terms.cases(List.of(condition), List.of(failure.get(), value));
    }

    /** MariaDB evaluates a select list on a row of nulls when it finds a derived table empty. */
    private static List<Term> doubted(List<Term> operands) {
        return operands.stream()
                .map(term -> term.contains(Form.Column.class) || term.contains(Form.Name.class)
                        ? term.withNullable(true)
                        : term)
                .toList();
    }

    private static Term allPresent(List<Term> operands) {
        return Terms.junction(
                true,
                false,
                operands.stream()
                        .map(operand -> Terms.not(Terms.isNull(operand)))
                        .toList());
    }

    private static Term when(Term condition, Term value) {
        return condition == Terms.TRUE ? value : Terms.cases(List.of(condition), List.of(value));
    }
}
