package dev.exprtree.sql.translate;

import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.dialect.Collations;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.List;
import java.util.Optional;

/**
 * Turns a column of a collation or a type of its own into ordinary text as it is read, so that no later operation needs
 * to know of it. Only an equality looks back at the column, for its index.
 */
record ColumnTexts(Collations collations, boolean usesColumnCollation, boolean servesIndexes) {
    private static final String LIKE = "{0} LIKE {1} ESCAPE '!'";

    static ColumnTexts of(SqlTranslation translation) {
        return new ColumnTexts(
                translation.dialect().collations(),
                translation.mapping().usesColumnCollation(),
                !translation.dialect().has(Feature.COLLATIONS_CLASH));
    }

    boolean isOrdinary(Column column) {
        return column.collation() == null && !collations.pads(column);
    }

    /**
     * The value of a column; unchanged unless that is text and not ordinary.
     *
     * @param keepsPadding whether the spaces that fill a CHAR column are part of the value
     */
    Term read(Column column, Term value, boolean keepsPadding) {
        if (usesColumnCollation || isOrdinary(column) || !value.type().is(String.class)) {
            return value;
        }
        Term text = ordinary(column, value, keepsPadding);
        return servesIndexes && value.isColumn()
                ? new Term(
                        new Form.Collated(value, kindOf(column), other -> collations.like(column, other)),
                        text.type(),
                        List.of(text))
                : text;
    }

    Term ordinary(Column column, Term value, boolean keepsPadding) {
        Term whole = !collations.pads(column)
                ? value
                : keepsPadding ? collations.padded(column, value) : collations.unpadded(value);
        return column.collation() == null ? whole : collations.ordinary(whole);
    }

    /** Equal for columns that compare their text alike. */
    Object kindOf(Column column) {
        return List.of(Optional.ofNullable(column.collation()), collations.pads(column));
    }

    /** What an exact equality, by that operator, implies for the columns behind its sides. */
    static Term implied(Term left, String operator, Term right) {
        if (left.form() instanceof Form.Collated a
                && right.form() instanceof Form.Collated b
                && a.kind().equals(b.kind())) {
            return Terms.compare(stored(left, a), operator, stored(right, b));
        }
        return Terms.and(impliedForLeft(left, operator, right), impliedForLeft(right, operator, left));
    }

    private static Term impliedForLeft(Term left, String operator, Term right) {
        boolean isCheap = right.isBind() || right.isColumn() || right.form() instanceof Form.Collated;
        return isCheap && left.form() instanceof Form.Collated own
                ? Terms.compare(stored(left, own), operator, own.likeStored().apply(right))
                : Terms.TRUE;
    }

    /** What exact equality with one of a few binds implies for the column behind a term. */
    static Term impliedAmong(Term term, List<Term> binds) {
        return term.form() instanceof Form.Collated own
                ? Dialect.plainIn(
                        stored(term, own), binds.stream().map(own.likeStored()).toList())
                : Terms.TRUE;
    }

    /** What a text's exact match with the LIKE pattern of a prefix implies for the column behind it. */
    static Term impliedByPrefix(Term text, Term pattern) {
        if (text.form() instanceof Form.Collated own) {
            return Terms.strict(
                    LIKE, Boolean.class, stored(text, own), own.likeStored().apply(pattern));
        }
        return text.isColumn() ? Terms.strict(LIKE, Boolean.class, text, pattern) : Terms.TRUE;
    }

    private static Term stored(Term term, Form.Collated form) {
        return form.stored().withNullable(term.nullable());
    }
}
