package dev.exprtree.sql.translate;

import static dev.exprtree.sql.translate.JavaScale.Own.OWN;
import static dev.exprtree.sql.translate.JavaScale.UNBOUNDED;

import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.JavaScale.Fixed;
import dev.exprtree.sql.translate.JavaScale.OfSum;
import dev.exprtree.sql.translate.JavaScale.PerRow;
import dev.exprtree.sql.translate.JavaScale.Stripped;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Works out the {@link JavaScale} of a result from those of its operands, as BigDecimal specifies it. */
final class ScaleRules {
    /** How many scales may each get a branch of a CASE. */
    private static final int MOST_BRANCHES = 40;

    private final SqlTranslation translation;
    private final Dialect dialect;

    ScaleRules(SqlTranslation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
    }

    /** The scale of a decimal that is a scalar or known; an absent one has no digits. */
    JavaScale of(SqlValue value) {
        if (value instanceof SqlValue.Known known) {
            return new Fixed(translation.ask(known, decimal -> ((BigDecimal) decimal).scale()));
        }
        return value instanceof Scalar scalar ? scalar.javaScale() : new Fixed(0);
    }

    /** Of a sum or a difference. */
    JavaScale greater(Scalar a, Scalar b) {
        JavaScale x = a.javaScale();
        JavaScale y = b.javaScale();
        if (isLeftToEngine(List.of(x, y))) {
            return OWN;
        } else if (x.least() >= y.most() || y.least() >= x.most()) {
            return detached(x.least() >= y.most() ? a : b);
        }
        return perRow(
                spell("greaterScale", term(a), term(b)), Math.max(x.least(), y.least()), Math.max(x.most(), y.most()));
    }

    JavaScale product(Scalar a, Scalar b) {
        JavaScale x = a.javaScale();
        JavaScale y = b.javaScale();
        return isLeftToEngine(List.of(x, y))
                ? OWN
                : perRow(plus(term(a), term(b)), x.least() + y.least(), x.most() + y.most());
    }

    /** Of a value whose point has moved to the right, which never leaves a negative scale. */
    JavaScale moved(Scalar value, int places) {
        JavaScale scale = value.javaScale();
        return isUnreadable(scale)
                ? OWN
                : perRow(
                        spell("greaterScale", plus(term(value), Terms.number(-places)), Terms.number(0)),
                        Math.max(0, scale.least() - places),
                        Math.max(0, scale.most() - places));
    }

    /** Of {@code a - quotient * b}, where the whole quotient sheds as many of its zeros as a's scale allows. */
    JavaScale remainder(Scalar a, Scalar b, Term quotient) {
        JavaScale x = a.javaScale();
        JavaScale y = b.javaScale();
        if (isUnreadable(x) || isUnreadable(y)) {
            return OWN;
        } else if (x.least() >= y.most()) {
            return detached(a);
        }
        Term own = term(a);
        Term ofProduct = plus(term(b), term(quotient, new Stripped(0)));
        Term scale = Terms.cases(
                List.of(Terms.compare(quotient, "=", Terms.number(0))),
                List.of(own, spell("greaterScale", own, ofProduct)));
        return perRow(scale, x.least(), Math.max(x.most(), y.most()));
    }

    /** Of one of several values. The operation is applied to a term of each, as it was to the values themselves. */
    JavaScale merged(List<SqlValue> values, boolean addsNull, Function<Function<SqlValue, Term>, Term> operation) {
        List<JavaScale> scales = values.stream()
                .filter(value -> !(value instanceof SqlValue.Absent))
                .map(this::of)
                .toList();
        JavaScale first = scales.get(0);
        if (first instanceof OfSum sum && values.size() == 1 && !addsNull) {
            return new OfSum(operation.apply(value -> sum.total()), sum.most());
        } else if (followsFromValue(first) && scales.stream().allMatch(first::equals)) {
            return first;
        } else if (isLeftToEngine(scales)) {
            return OWN;
        }
        // A COALESCE must skip the scales of the values that it skips.
        Function<Scalar, Term> scaleOf =
                value -> values.size() > 1 ? Terms.unlessNull(value.term(), term(value)) : term(value);
        return perRow(
                operation.apply(value -> value instanceof Scalar scalar
                        ? scaleOf.apply(scalar)
                        : Terms.number(of(value).most())),
                scales.stream().mapToInt(JavaScale::least).min().orElseThrow(),
                scales.stream().mapToInt(JavaScale::most).max().orElseThrow());
    }

    /** Of a total that starts from zero. The function applies the SQL aggregate of a name. */
    JavaScale sum(Scalar values, Term total, BiFunction<String, Term, Term> aggregate) {
        JavaScale scale = values.javaScale();
        int most = Math.max(0, scale.most());
        if (scale instanceof Fixed) {
            return total.nullable() && most > 0 ? new OfSum(total, most) : new Fixed(most);
        } else if (isLeftToEngine(List.of(scale))) {
            return OWN;
        }
        Term greatest =
                Terms.template("COALESCE({0}, 0)", Terms.ONE.type(), aggregate.apply("MAX", whereNotNull(values)));
        return perRow(spell("greaterScale", greatest, Terms.number(0)), 0, most);
    }

    /** Of the value that MIN or MAX finds; among equal numbers, the least scale. */
    JavaScale extreme(Scalar values, UnaryOperator<Term> aggregate) {
        JavaScale scale = values.javaScale();
        if (followsFromValue(scale)) {
            return scale;
        }
        Term own = term(values);
        Term found = aggregate.apply(values.term());
        IntFunction<Term> isFoundAt = digits -> Terms.compare(
                aggregate.apply(Terms.cases(List.of(is(own, digits)), List.of(values.term()))), "=", found);
        return new PerRow(branches(scale, isFoundAt, Terms::number), scale.least(), scale.most());
    }

    /** Of a key that stands for equal numbers: the least of their scales. */
    JavaScale ofGroup(Scalar key, UnaryOperator<Term> export) {
        JavaScale scale = key.javaScale();
        return followsFromValue(scale)
                ? scale
                : new PerRow(
                        export.apply(Terms.overRows("MIN({0})", SqlType.of(Integer.class, true), whereNotNull(key))),
                        scale.least(),
                        scale.most());
    }

    /** What an operation that needs a constant scale gives at the value's own. */
    Term atScaleOf(Scalar value, IntFunction<Term> operation) {
        JavaScale scale = value.javaScale();
        if (scale instanceof Fixed || scale instanceof OfSum) {
            // The sum of nothing is zero at any scale.
            return operation.apply(scale.most());
        }
        return branches(scale, digits -> is(term(value), digits), operation);
    }

    /** Whether equal numbers have the same scale, or one that the engine keeps. */
    static boolean followsFromValue(JavaScale scale) {
        return !(scale instanceof PerRow || scale instanceof OfSum);
    }

    /** The value's scale, in a form that can be given to another value. */
    JavaScale detached(Scalar value) {
        JavaScale scale = value.javaScale();
        return isUnreadable(scale) ? OWN : perRow(term(value), scale.least(), scale.most());
    }

    /** The scale as an integer. */
    Term term(Scalar value) {
        return term(value.term(), value.javaScale());
    }

    private Term term(Term value, JavaScale scale) {
        if (scale instanceof PerRow perRow) {
            return perRow.term();
        } else if (scale instanceof OfSum sum) {
            return Terms.cases(List.of(Terms.isNull(sum.total())), List.of(Terms.number(0), Terms.number(sum.most())));
        } else if (scale instanceof Fixed) {
            return Terms.number(scale.most());
        }
        boolean isBounded = isBounded(scale.most());
        Term digits = isBounded ? Terms.number(scale.most()) : spell("scaleOf", value);
        if (!(scale instanceof Stripped)) {
            return digits;
        }
        Term text = isBounded
                ? new Decimals(translation).text(value, scale.most())
                : dialect.cast(value, SqlType.of(String.class, true));
        return spell("strippedScale", value, text, digits);
    }

    static boolean isBounded(int bound) {
        return Math.abs(bound) < UNBOUNDED / 2;
    }

    private Term branches(JavaScale scale, IntFunction<Term> test, IntFunction<Term> result) {
        if (scale.most() - scale.least() > MOST_BRANCHES) {
            throw translation.refuse(
                    "SQL needs the scale of this decimal, which may be another in each row",
                    "Call setScale first, or give divide a scale.");
        }
        List<Term> tests = new ArrayList<>();
        List<Term> results = new ArrayList<>();
        for (int digits = scale.least(); digits <= scale.most(); digits++) {
            tests.add(test.apply(digits));
            results.add(result.apply(digits));
        }
        return Terms.cases(tests, Decimals.aligned(dialect, results));
    }

    /** An engine that keeps a scale with each value follows Java's rules for those that it can hold. */
    private boolean isLeftToEngine(List<JavaScale> scales) {
        return scales.stream().anyMatch(this::isUnreadable)
                || (scales.contains(OWN)
                        && scales.stream()
                                .allMatch(scale -> scale.equals(OWN) || (scale instanceof Fixed && scale.most() >= 0)));
    }

    private boolean isUnreadable(JavaScale scale) {
        return !isBounded(scale.most()) && dialect.spelling("scaleOf") == null;
    }

    private Term whereNotNull(Scalar value) {
        return Terms.unlessNull(value.term().withNullable(true), term(value));
    }

    private static JavaScale perRow(Term term, int least, int most) {
        return least == most
                ? new Fixed(most)
                : new PerRow(term, Math.max(least, -UNBOUNDED), Math.min(most, UNBOUNDED));
    }

    private static Term is(Term scale, int digits) {
        return Terms.compare(scale, "=", Terms.number(digits));
    }

    private static Term plus(Term a, Term b) {
        return Terms.strict("{0} + {1}", Integer.class, a, b);
    }

    private Term spell(String operation, Term... operands) {
        return new Operations(translation).apply(operation, Integer.class, operands);
    }
}
