package dev.exprtree.sql.translate;

import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.dialect.Collations;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.dialect.KeyTokens;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * How a column refers to a key. The match is the database's own, in the key's collation, so that joins, subqueries and
 * the loading of collections all find the rows that a foreign key would accept.
 */
record KeyMatch(Dialect dialect, ColumnTexts texts, Column referring, Column key) {
    static KeyMatch of(SqlTranslation translation, Column referring, Column key) {
        return new KeyMatch(translation.dialect(), ColumnTexts.of(translation), referring, key);
    }

    /** The match of each pair of a link's columns. */
    static List<KeyMatch> of(SqlTranslation translation, Attribute.Link link) {
        List<Column> referring = link.isInverse() ? link.theirs() : link.own();
        List<Column> keys = link.isInverse() ? link.own() : link.theirs();
        return IntStream.range(0, keys.size())
                .mapToObj(i -> of(translation, referring.get(i), keys.get(i)))
                .toList();
    }

    /** Whether values that match are known to be the very same value in Java. */
    boolean isLiteral() {
        SqlType type = key.type();
        if (type.isIntegral() && referring.type().isIntegral()) {
            return true;
        } else if (!referring.type().is(type.javaClass()) || dialect.has(Feature.LOOSE_TYPES)) {
            return false;
        } else if (type.is(String.class)) {
            return dialect.collations().isOrdinaryExact() && texts.isOrdinary(key) && texts.isOrdinary(referring);
        }
        return type.is(UUID.class)
                || (type.is(BigDecimal.class)
                        && type.scale() != SqlType.UNKNOWN_SCALE
                        && type.scale() == referring.type().scale());
    }

    /** The condition on the stored values of the two columns. */
    Term equal(Term referringValue, Term keyValue) {
        return Terms.compare(comparableKey(keyValue), "=", comparable(referringValue));
    }

    /** As {@link #equal}, for a subquery over the referring rows, which may be split into groups by that column. */
    Term correlated(Term referringValue, Term keyValue) {
        return restated(comparable(referringValue), comparableKey(keyValue));
    }

    private Term restated(Term inner, Term outer) {
        Term own = isLiteral() ? inner : new Term(new Form.Key(), inner.type(), List.of(inner));
        Term spelled = Terms.compare(inner, "=", outer);
        return new Term(new Form.Equality(own, outer, this::restated), spelled.type(), List.of(spelled));
    }

    /** The condition on the referring column's value and the token of a key. */
    Term equalToToken(Term referringValue, Term token, KeyTokens tokens) {
        Term value = tokens.read(dialect, token, key.type());
        if (isText(key)) {
            Collations collations = dialect.collations();
            value = collations.like(key, collations.ordinary(value));
        }
        boolean isOpaque = (key.type().is(Object.class) && !dialect.has(Feature.LOOSE_TYPES)) || holdsBits();
        return Terms.compare(isOpaque ? asText(referringValue) : comparable(referringValue), "=", value);
    }

    private boolean areAlike() {
        if (isText(key) && dialect.has(Feature.COLLATIONS_CLASH)) {
            return false;
        } else if (isText(key) && isText(referring)) {
            return texts.kindOf(key).equals(texts.kindOf(referring));
        }
        return !(key.type().is(Object.class) || referring.type().is(Object.class))
                || key.declared().equals(referring.declared());
    }

    private Term comparableKey(Term value) {
        if (isText(key) && dialect.has(Feature.COLLATIONS_CLASH)) {
            return dialect.collations().like(key, value);
        }
        return areAlike() || !key.type().is(Object.class) ? value : asText(value);
    }

    /** The referring value in a form whose own equality is the key's. */
    private Term comparable(Term value) {
        if (areAlike()) {
            return value;
        } else if (!isText(key)) {
            return key.type().is(Object.class) ? asText(value) : value;
        }
        return dialect.collations().like(key, texts.ordinary(referring, asText(value), false));
    }

    private boolean isText(Column column) {
        return column.type().is(String.class) || column.collation() != null || dialect.has(Feature.LOOSE_TYPES);
    }

    private Term asText(Term value) {
        return value.type().is(String.class) || dialect.has(Feature.LOOSE_TYPES)
                ? value
                : dialect.cast(writable(value), SqlType.of(String.class, value.nullable()));
    }

    /** A value in a form whose text tells it from any other. That of bits would be their bytes. */
    Term writable(Term value) {
        return holdsBits()
                ? dialect.cast(value, SqlType.of(Long.class, value.nullable()))
                : dialect.withAllDigits(value);
    }

    private boolean holdsBits() {
        return key.declared().name().equals("bit") && dialect.has(Feature.NUMERIC_BOOLEANS);
    }
}
