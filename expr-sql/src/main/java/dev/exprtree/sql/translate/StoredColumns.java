package dev.exprtree.sql.translate;

import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.Likeness;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lets a column's index serve a {@link Form.Reading} of it: {@code lower(c) = ?} also says {@code c IN (?, upper(?))}. */
final class StoredColumns {
    /** No number beyond these rounds to {@code {1}}. */
    static final String BELOW_CLOSE = "min({1} * 0.999999, {1} * 1.000001)";

    static final String ABOVE_CLOSE = "max({1} * 0.999999, {1} * 1.000001)";

    private static final String LEAST_CLOSE = "{0} >= " + BELOW_CLOSE;
    private static final String GREATEST_CLOSE = "{0} <= " + ABOVE_CLOSE;

    private StoredColumns() {}

    /** The stored column, if the term is a reading with such a likeness; else the term. */
    static Term orStored(Term term, Predicate<Likeness> test) {
        return term.form() instanceof Form.Reading reading && test.test(reading.likeness())
                ? term.operands().get(1).withNullable(term.nullable())
                : term;
    }

    /** A comparison by {@code = < <= > >=}, after whatever it implies for the stored columns of its sides. */
    static Term compare(Dialect dialect, Term left, String operator, Term right, BinaryOperator<Term> exact) {
        Term a = orStored(left, Likeness::comparesAlike);
        Term b = orStored(right, Likeness::comparesAlike);
        String mirrored = operator.contains("<") ? operator.replace('<', '>') : operator.replace('>', '<');
        List<Term> parts = new ArrayList<>(implied(dialect, a, operator, b));
        parts.addAll(implied(dialect, b, mirrored, a));
        Term result = exact.apply(a, b);
        if (!operator.equals("=") && !parts.isEmpty()) {
            result = unlessFarApart(dialect, a, operator, b, unlessFarApart(dialect, b, mirrored, a, result));
        }
        return after(Terms.junction(true, false, parts), result);
    }

    /** Spares the rounding, which is slow, where the stored number is clearly on the right side of a parameter. */
    private static Term unlessFarApart(Dialect dialect, Term side, String operator, Term other, Term exact) {
        Term stored = rounded(dialect.comparable(side));
        if (stored == null || !isSameInEachRow(other) || other.mayFail()) {
            return exact;
        }
        String isFar = operator.contains(">") ? "{0} > " + ABOVE_CLOSE : "{0} < " + BELOW_CLOSE;
        return Terms.template("CASE WHEN " + isFar + " THEN TRUE ELSE {2} END", exact.type(), stored, other, exact);
    }

    /** The column that a term rounds; null if it is anything else. */
    static @Nullable Term rounded(Term term) {
        Term stored = orStored(term, likeness -> likeness == Likeness.CLOSE);
        return stored == term ? null : stored;
    }

    private static boolean isSameInEachRow(Term term) {
        return !term.contains(Form.Column.class) && !term.contains(Form.Subquery.class);
    }

    /** Not a junction, as the guard that one may get would hide the implied condition from the planner. */
    private static Term after(Term implied, Term exact) {
        return implied == Terms.TRUE ? exact : Terms.template("{0} AND {1}", exact.type(), implied, exact);
    }

    /** An equality with one of a few binds, after what it implies for the stored column. */
    static Term among(Dialect dialect, Term term, List<Term> binds, Term exact) {
        List<Term> each = binds.stream()
                .map(bind -> Terms.junction(true, false, implied(dialect, term, "=", bind)))
                .toList();
        return after(Terms.junction(false, false, each), exact);
    }

    /** None of these conditions is false where the comparison is true or null. */
    private static List<Term> implied(Dialect dialect, Term side, String operator, Term other) {
        Term term = side.form() instanceof Form.Reading ? side : dialect.comparable(side);
        boolean isCheap = other.isColumn() || other.form() instanceof Form.Reading || isSameInEachRow(other);
        if (!(term.form() instanceof Form.Reading reading) || !isCheap || other.mayFail()) {
            return List.of();
        }
        List<String> templates = switch (reading.likeness()) {
            case CLOSE -> range(operator, LEAST_CLOSE, GREATEST_CLOSE);
            // Past the ends of the calendar, the sum is null.
            case OTHER_ZONE ->
                range(
                        operator,
                        "{0} >= COALESCE({1} - INTERVAL 1 DAY, {1})",
                        "{0} <= COALESCE({1} + INTERVAL 1 DAY, {1})");
            default -> {
                String equal = operator.equals("=") ? ifEqual(reading.likeness()) : null;
                yield equal == null ? List.of() : List.of(equal);
            }
        };
        Term stored = term.operands().get(1).withNullable(term.nullable());
        return templates.stream()
                .map(template -> Terms.strict(template, Boolean.class, stored, other))
                .toList();
    }

    private static List<String> range(String operator, String least, String greatest) {
        return operator.equals("=") ? List.of(least, greatest) : List.of(operator.contains(">") ? least : greatest);
    }

    /** In SQLite, text sorts after every number, and bytes after every text. */
    private static @Nullable String ifEqual(Likeness likeness) {
        return switch (likeness) {
            case EITHER_CASE -> "{0} IN ({1}, upper({1}))";
            case TRUTH -> "{0} = {1} OR {0} < 0 OR {0} > 0 AND {0} < 1 OR {0} > 1";
            case OWN_TEXT -> "{0} = {1} OR {0} < '' OR {0} >= x''";
            case NUMBER_OR_TEXT, NUMERAL -> LEAST_CLOSE + " AND " + GREATEST_CLOSE + " OR {0} >= ''";
            case TRIMMED -> "{0} IN ({1}, '')";
            default -> null;
        };
    }
}
