package dev.exprtree.sql.translate;

import dev.exprtree.relation.Equal;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.Likeness;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Absent;
import dev.exprtree.sql.translate.SqlValue.Known;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** Translates equality and order, with no more handling of null than the operands need. */
final class SqlComparisons {
    private final SqlTranslation translation;
    private final Dialect dialect;
    private final Encodings encodings;

    SqlComparisons(SqlTranslation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
        this.encodings = translation.encodings();
    }

    /** Whether a term is compared as Java would, and not in its column's collation. */
    boolean isExact(Term term) {
        return !(term.form() instanceof Form.Key)
                && !(translation.mapping().usesColumnCollation() && term.type().is(String.class));
    }

    Term comparable(Term term) {
        return isExact(term) ? dialect.comparable(term) : term;
    }

    Term sortable(Term term) {
        return isExact(term) ? dialect.sortable(term) : term;
    }

    /** A term as it stands in ORDER BY. */
    Term sortKey(Term term) {
        return new LongTexts(translation).sorted(term, sortable(StoredColumns.orStored(term, Likeness::sortsAlike)));
    }

    /** The value of a term, from where its {@link #comparable} form has gone. */
    Term fromComparable(Term term, Term form) {
        return isExact(term) ? dialect.fromComparable(form) : form;
    }

    private static Term equality(Term left, Term right, Term spelled, BinaryOperator<Term> restate) {
        return new Term(new Form.Equality(left, right, restate), spelled.type(), List.of(spelled));
    }

    Term equal(SqlValue left, SqlValue right, Equal.Nulls nulls, boolean nullIsFalse) {
        if (left instanceof SqlValue.Choice choice) {
            return SqlConditions.chosen(
                    choice, option -> equal(option, right, nulls, false), equal(Absent.NULL, right, nulls, false));
        } else if (right instanceof SqlValue.Choice choice) {
            return SqlConditions.chosen(
                    choice, option -> equal(left, option, nulls, false), equal(left, Absent.NULL, nulls, false));
        } else if (left instanceof Absent
                || right instanceof Absent
                || new ValueBounds(translation).areApart(left, right)) {
            return afterFailureOf(left, afterFailureOf(right, withNulls(left, right, nulls, nullIsFalse, Terms.FALSE)));
        }
        Codec codec = encodings.commonCodec(List.of(left, right));
        if (codec == null) {
            return new RowEquality(translation).equal(left, right, nulls, nullIsFalse);
        }
        return equal(
                encodings.opposite(left, right, codec), encodings.opposite(right, left, codec), nulls, nullIsFalse);
    }

    private Term afterFailureOf(SqlValue operand, Term result) {
        return operand instanceof Absent absent && absent.failure() != null && dialect.has(Feature.DROPS_FAILING_TESTS)
                ? Terms.template("COALESCE({0}, {1})", result.type(), encodings.absent(absent, result.type()), result)
                : result;
    }

    Term equal(Term left, Term right, Equal.Nulls nulls, boolean nullIsFalse) {
        return equality(left, right, spell(left, right, nulls, nullIsFalse), (a, b) -> equal(a, b, nulls, nullIsFalse));
    }

    private Term spell(Term left, Term right, Equal.Nulls nulls, boolean nullIsFalse) {
        boolean isPlain = switch (nulls) {
            case UNKNOWN -> true;
            case RECEIVER -> nullIsFalse || !right.nullable();
            case SAME -> nullIsFalse ? !left.nullable() || !right.nullable() : !left.nullable() && !right.nullable();
        };
        if (isPlain) {
            return operator(left, "=", right);
        } else if (nullIsFalse && dialect.has(Feature.UNINDEXED_NULL_SAFE_EQUALS)) {
            return Terms.or(operator(left, "=", right), Terms.and(Terms.isNull(left), Terms.isNull(right)));
        }
        Term same = operator(left, dialect.nullSafeEquals(), right).withNullable(false);
        return nulls == Equal.Nulls.RECEIVER ? Terms.unlessNull(left, same) : same;
    }

    private Term operator(Term left, String operator, Term right) {
        BinaryOperator<Term> exact = (a, b) -> isExact(a)
                ? Terms.and(ColumnTexts.implied(a, operator, b), dialect.equal(a, operator, b))
                : Terms.compare(a, operator, b);
        return operator.equals("=")
                ? StoredColumns.compare(dialect, left, "=", right, exact)
                : exact.apply(left, right);
    }

    /** An equality, given what it is where neither side is null. That term may be anything where one is. */
    Term withNulls(SqlValue left, SqlValue right, Equal.Nulls nulls, boolean nullIsFalse, Term ifPresent) {
        SqlConditions conditions = new SqlConditions(translation);
        Term noLeft = conditions.isNull(left);
        Term noRight = conditions.isNull(right);
        Term both = Terms.junction(true, nullIsFalse, List.of(Terms.not(noLeft), Terms.not(noRight), ifPresent));
        if (nulls == Equal.Nulls.SAME) {
            return Terms.junction(false, nullIsFalse, List.of(Terms.and(noLeft, noRight), both));
        }
        Term isUnknown = nulls == Equal.Nulls.RECEIVER ? noLeft : Terms.or(noLeft, noRight);
        if (isUnknown.mayFail() || !(nullIsFalse || isUnknown == Terms.FALSE)) {
            return Terms.cases(List.of(Terms.not(isUnknown)), List.of(both));
        }
        return both;
    }

    /** One of {@code < <= > >=}. */
    Term order(SqlValue left, String operator, SqlValue right) {
        if (left instanceof Absent || right instanceof Absent) {
            return encodings.absent((Absent) (left instanceof Absent ? left : right), Terms.TRUE.type());
        }
        ValueBounds bounds = new ValueBounds(translation);
        return bounds.areApart(left, right) ? bounds.order(left, operator, right) : orderOfHeld(left, operator, right);
    }

    /** As {@link #order}, for values that the other side can have. */
    Term orderOfHeld(SqlValue left, String operator, SqlValue right) {
        Codec common = encodings.commonCodec(List.of(left, right));
        if (common == null) {
            throw translation.untranslatable(
                    "the order of " + encodings.typeOf(left).getSimpleName() + " and "
                            + encodings.typeOf(right).getSimpleName());
        }
        Codec codec = orderedForm(common);
        Term a = ranked(encodings.opposite(left, right, codec), codec);
        Term b = ranked(encodings.opposite(right, left, codec), codec);
        Term comparison = StoredColumns.compare(dialect, a, operator, b, (x, y) -> order(x, operator, y));
        return new LooseNumbers(translation).checked(comparison, a, b);
    }

    private Term order(Term a, String operator, Term b) {
        return isExact(a) ? dialect.order(a, operator, b) : Terms.compare(a, operator, b);
    }

    /** What to sort by; empty for a value that is the same in every row. */
    Optional<Term> sortTerm(SqlValue value) {
        if (value instanceof Known || value.equals(Absent.NULL)) {
            return Optional.empty();
        } else if (value instanceof Absent failing) {
            return Optional.ofNullable(failing.failure());
        }
        Scalar scalar = encodings.scalar(value);
        Codec codec = orderedForm(scalar.codec());
        Term term = ranked(encodings.as(scalar, codec), codec);
        // An engine would take a bare number for the position of a column.
        return term.form() instanceof Form.Template && term.operands().isEmpty() ? Optional.empty() : Optional.of(term);
    }

    /** The least or the greatest value, as an aggregate function gives it. */
    Scalar extreme(Scalar values, UnaryOperator<Term> function) {
        Codec codec = orderedForm(values.codec());
        Term term = encodings.as(values, codec);
        if (term.type().is(Boolean.class)) {
            Term number = Terms.cases(List.of(term, Terms.not(term)), List.of(Terms.ONE, Terms.number(0)));
            return new Scalar(
                    Terms.compare(function.apply(number.withNullable(term.nullable())), "=", Terms.ONE), codec);
        }
        Term ranked = ranked(term, codec);
        Term form = function.apply(sortable(ranked));
        Term extreme = isExact(ranked) ? dialect.fromSortable(form) : form;
        return new Scalar(
                codec.type() == UUID.class
                        ? dialect.cast(dialect.spell("uuidOfRank", extreme.type(), extreme), term.type())
                        : extreme,
                codec);
    }

    /** Enums are in the order of their ordinals, and false is before true, however they are stored. */
    private static Codec orderedForm(Codec codec) {
        Class<?> type = codec.type();
        return type.isEnum() ? Codec.ordinal(type) : type == Boolean.class ? Codec.unchanged(type) : codec;
    }

    /** Java compares the halves of a UUID as signed numbers, which no engine does. */
    private Term ranked(Term term, Codec codec) {
        if (codec.type() != UUID.class) {
            return term;
        }
        SqlType text = SqlType.of(String.class, term.nullable());
        return dialect.spell("rankOfUuid", text, dialect.cast(term, text));
    }
}
