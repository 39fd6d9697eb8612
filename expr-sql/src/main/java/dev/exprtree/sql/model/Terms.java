package dev.exprtree.sql.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the terms that every engine spells alike, folding what is known without a row. */
public final class Terms {
    private static final SqlType CERTAIN = SqlType.of(Boolean.class, false);

    public static final Term TRUE = template("TRUE", CERTAIN);
    public static final Term FALSE = template("FALSE", CERTAIN);

    /** Stands for a row that is there. */
    public static final Term ONE = number(1);

    private static final Map<String, String> OPPOSITES = opposites(
            "{0} = {1}", "{0} <> {1}",
            "{0} IS NULL", "{0} IS NOT NULL",
            "{0} IS TRUE", "{0} IS NOT TRUE",
            "{0} IS NOT DISTINCT FROM {1}", "{0} IS DISTINCT FROM {1}",
            "EXISTS {0}", "NOT EXISTS {0}");

    private Terms() {}

    private static Map<String, String> opposites(String... pairs) {
        Map<String, String> opposites = new HashMap<>();
        for (int i = 0; i < pairs.length; i++) {
            opposites.put(pairs[i], pairs[i ^ 1]);
        }
        return opposites;
    }

    public static Term column(String alias, String name, SqlType type) {
        return new Term(new Form.Column(alias, name), type, List.of());
    }

    public static Term reading(Term values, Likeness likeness, Term column) {
        return new Term(new Form.Reading(likeness), values.type(), List.of(values, column));
    }

    public static Term bind(SqlType type, Function<@Nullable Object[], Object> value) {
        return new Term(new Form.Bind(value), type, List.of());
    }

    /** A number that belongs to the translation, such as the index of a branch. A user's number is bound. */
    public static Term number(int number) {
        return template(Integer.toString(number), SqlType.of(Integer.class, false));
    }

    public static Term template(String text, SqlType type, Term... operands) {
        return template(text, type, List.of(operands));
    }

    public static Term template(String text, SqlType type, List<Term> operands) {
        return new Term(new Form.Template(text), type, operands);
    }

    /** A template that is null when an operand is. */
    public static Term strict(String text, Class<?> type, Term... operands) {
        return template(text, SqlType.strict(type, List.of(operands)), operands);
    }

    /** The placeholders of {@code count} operands from {@code first}, with commas between. */
    public static String placeholders(int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(i -> "{" + i + "}")
                .collect(Collectors.joining(", "));
    }

    public static Term compare(Term left, String operator, Term right) {
        return strict("{0} " + operator + " {1}", Boolean.class, left, right);
    }

    public static Term isNull(Term term) {
        return term.nullable() ? template("{0} IS NULL", CERTAIN, term) : FALSE;
    }

    public static Term isTrue(Term condition) {
        return condition.nullable() ? template("{0} IS TRUE", CERTAIN, condition) : condition;
    }

    public static Term not(Term condition) {
        if (condition == TRUE || condition == FALSE) {
            return condition == TRUE ? FALSE : TRUE;
        } else if (condition.form() instanceof Form.Equality) {
            return not(condition.operands().get(0));
        }
        String opposite = condition.form() instanceof Form.Template own ? OPPOSITES.get(own.text()) : null;
        return opposite != null
                ? template(opposite, condition.type(), condition.operands())
                : strict("NOT {0}", Boolean.class, condition);
    }

    public static Term and(Term... operands) {
        return junction(true, false, List.of(operands));
    }

    public static Term or(Term... operands) {
        return junction(false, false, List.of(operands));
    }

    public static Term junction(boolean isAnd, boolean nullIsFalse, List<Term> operands) {
        Term neutral = isAnd ? TRUE : FALSE;
        Term decisive = not(neutral);
        List<Term> flat = new ArrayList<>(operands.size());
        for (Term operand : operands) {
            if (operand.form() instanceof Form.Junction nested && nested.isAnd() == isAnd) {
                flat.addAll(operand.operands());
            } else if (operand == decisive && flat.stream().noneMatch(Term::mayFail)) {
                return decisive;
            } else if (operand != neutral) {
                flat.add(operand);
            }
            if (operand == decisive) {
                break;
            }
        }
        return switch (flat.size()) {
            case 0 -> neutral;
            case 1 -> flat.get(0);
            default -> new Term(new Form.Junction(isAnd, nullIsFalse), SqlType.strict(Boolean.class, flat), flat);
        };
    }

    /** The operands of an AND, or the condition alone; none for TRUE. */
    public static List<Term> conjuncts(Term condition) {
        if (condition.form() instanceof Form.Junction junction && junction.isAnd()) {
            return condition.operands();
        }
        return condition == TRUE ? List.of() : List.of(condition);
    }

    /** The result of the first test that is true. One more result than tests is the ELSE. */
    public static Term cases(List<Term> tests, List<Term> results) {
        StringBuilder text = new StringBuilder("CASE");
        List<Term> operands = new ArrayList<>();
        for (int i = 0; i < results.size(); i++) {
            if (i < tests.size()) {
                text.append(" WHEN {").append(operands.size()).append("} THEN {");
                operands.add(tests.get(i));
            } else {
                text.append(" ELSE {");
            }
            text.append(operands.size()).append('}');
            operands.add(results.get(i));
        }
        SqlType type = SqlType.common(results);
        return template(text + " END", type.withNullable(type.nullable() || tests.size() == results.size()), operands);
    }

    /** The result, or null where the witness is null. */
    public static Term unlessNull(@Nullable Term witness, Term result) {
        return witness == null || !witness.nullable() ? result : cases(List.of(not(isNull(witness))), List.of(result));
    }

    public static Term subquery(Select select, Term column, SqlType type) {
        Term term = new Term(new Form.Subquery(select), type, List.of(column));
        return select.where().stream().anyMatch(Term::mayFail) ? term.failing() : term;
    }

    public static Term exists(Select select) {
        return template("EXISTS {0}", CERTAIN, subquery(select, ONE, ONE.type()));
    }

    /** The position of the last term that may fail, or -1. */
    public static int lastFailing(List<Term> terms) {
        int last = terms.size() - 1;
        while (last >= 0 && !terms.get(last).mayFail()) {
            last--;
        }
        return last;
    }

    /** What stands for a value that a {@link Form.Naming} computes. */
    public static Term name(String text, SqlType type) {
        return new Term(new Form.Name(text), type, List.of());
    }

    /** A template that is an aggregate or a window function. */
    public static Term overRows(String text, SqlType type, Term... operands) {
        return new Term(new Form.OverRows(), type, List.of(template(text, type, operands)));
    }

    /** Marks a template that holds a SELECT of its own. */
    public static Term enclosure(Term term) {
        return new Term(new Form.Enclosure(), term.type(), List.of(term));
    }
}
