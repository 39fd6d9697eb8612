package dev.exprtree.sql.translate;

import dev.exprtree.ExprException;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.DeclaredType;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Expansion;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.mapping.JdkCodecs;
import dev.exprtree.sql.model.Likeness;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/**
 * Gives a column the SQL type that a property's codec stores. The one term that results is loaded, compared and sorted,
 * so what loads is what filters find. A column of that very type stays as it is.
 */
final class ColumnReadings {
    private final SqlTranslation translation;
    private final Dialect dialect;
    private final Column column;
    private final DeclaredType declared;
    private final Codec codec;
    private final Term stored;
    private final SqlType wanted;

    ColumnReadings(SqlTranslation translation, Column column, Term stored, Codec codec) {
        this.translation = translation;
        this.dialect = translation.dialect();
        this.column = column;
        this.declared = column.declared();
        this.codec = codec;
        this.stored = stored;
        this.wanted = SqlType.of(codec.stored(), stored.nullable());
    }

    Term term() {
        Term exact = exact();
        boolean dropsMicros = codec.type() == Date.class && JdkCodecs.includes(codec);
        return dropsMicros ? spell("truncateToMillis", wanted, exact) : exact;
    }

    private Term exact() {
        if (wanted.is(Object.class)) {
            return stored;
        } else if (codec.kind() == Codec.Kind.TEXT || (wanted.is(UUID.class) && dialect.has(Feature.LOOSE_TYPES))) {
            return like(Likeness.EITHER_CASE, Terms.template("lower({0})", wanted, stored));
        } else if (codec.kind() == Codec.Kind.DOUBLE) {
            return stored.withType(stored.type().withScale(dialect.usualScale()));
        } else if (dialect.has(Feature.LOOSE_TYPES)) {
            return loose();
        } else if (stored.type().is(wanted.javaClass())) {
            return ofOwnClass();
        }
        return convert(stored.type().is(Object.class) ? ofOddType() : stored);
    }

    private Term ofOwnClass() {
        if (wanted.is(Boolean.class) && dialect.has(Feature.NUMERIC_BOOLEANS)) {
            return like(Likeness.TRUTH, isNotZero(stored));
        } else if (wanted.is(BigDecimal.class) && stored.type().unsigned()) {
            return like(Likeness.SAME, dialect.cast(stored, wanted.withScale(0)));
        } else if ((codec.type() == Instant.class || JdkCodecs.isMoment(codec))
                && declared.name().equals(dialect.sessionTimeType())) {
            return like(Likeness.OTHER_ZONE, spell("utcOfSessionTime", wanted, stored));
        } else if (codec.type() == Character.class && declared.isPaddedText() && dialect.has(Feature.TRIMS_CHAR)) {
            return like(Likeness.TRIMMED, Terms.template("CASE WHEN {0} = '' THEN ' ' ELSE {0} END", wanted, stored));
        }
        return stored;
    }

    /** A type that no class stands for is cast to the nearest one that has a class, and else read through its text. */
    private Term ofOddType() {
        boolean isNumber = Number.class.isAssignableFrom(wanted.javaClass());
        if (declared.name().equals("oid") && wanted.is(String.class)) {
            return spell("largeObjectText", wanted, stored);
        } else if (declared.name().equals("time with time zone") && wanted.is(LocalTime.class)) {
            return spell("timeOfZonedTime", wanted, stored);
        } else if (declared.name().equals("bit")
                && (isNumber || declared.castTo() == Long.class)
                && !wanted.is(byte[].class)) {
            return cast(stored, Long.class);
        } else if (wanted.is(byte[].class)) {
            return dialect.cast(stored, wanted);
        } else if (wanted.is(String.class) && translation.mapping().usesColumnCollation()) {
            return stored.withType(wanted);
        }
        boolean isNumeric = Number.class.isAssignableFrom(declared.castTo()) && !wanted.is(String.class);
        return cast(stored, isNumeric ? declared.castTo() : String.class);
    }

    private Term convert(Term term) {
        SqlType actual = term.type();
        Class<?> type = wanted.javaClass();
        if (actual.is(type) || (actual.isIntegral() && wanted.isIntegral())) {
            return term;
        } else if (actual.is(OffsetDateTime.class)) {
            return convert(spell("utc", SqlType.of(LocalDateTime.class, term.nullable()), term));
        } else if (actual.is(String.class)) {
            return ofText(term);
        } else if (actual.is(Boolean.class) && dialect.has(Feature.NUMERIC_BOOLEANS)) {
            return convert(cast(term, Integer.class));
        } else if (type == String.class) {
            return dialect.cast(term, wanted);
        } else if (actual.is(Boolean.class) && Number.class.isAssignableFrom(type)) {
            return convert(cast(term, Integer.class));
        } else if (Number.class.isAssignableFrom(actual.javaClass())) {
            return ofNumber(term);
        } else if (actual.is(byte[].class) && type == UUID.class) {
            return dialect.cast(spell("uuidOfBytes", actual, term), wanted);
        } else if (actual.is(LocalDateTime.class) && type == LocalTime.class) {
            return spell("timeOfTimestamp", wanted, term);
        } else if ((actual.is(LocalDateTime.class) && type == LocalDate.class)
                || (actual.is(LocalDate.class) && type == LocalDateTime.class)
                || (actual.is(UUID.class) && type == byte[].class)) {
            return dialect.cast(term, wanted);
        }
        throw mismatch();
    }

    /** Whole numbers and decimals keep the column's own type, for its index. */
    private Term ofNumber(Term term) {
        SqlType actual = term.type();
        if (wanted.is(Boolean.class)) {
            return isNotZero(term);
        } else if (!Number.class.isAssignableFrom(wanted.javaClass())) {
            throw mismatch();
        } else if (!wanted.isIntegral()) {
            return toFraction(term);
        } else if (actual.is(BigDecimal.class) && actual.scale() == 0) {
            return term;
        }
        Term whole = spell("wholeOfNumber", SqlType.of(Long.class, term.nullable()), term);
        return actual.is(BigDecimal.class) && term == stored ? like(Likeness.SAME, whole) : whole;
    }

    private Term toFraction(Term term) {
        if (!wanted.is(BigDecimal.class)) {
            return dialect.cast(term, wanted);
        } else if (term.type().isIntegral()) {
            return dialect.cast(term, wanted.withScale(0));
        }
        return new Decimals(translation).ofColumn(term, column.name(), dialect.usualScale());
    }

    private Term ofText(Term text) {
        if (wanted.is(Boolean.class)) {
            return spell("truthOfText", wanted, text);
        } else if (wanted.isIntegral()) {
            return spell("wholeOfText", SqlType.of(Long.class, text.nullable()), text);
        } else if (Number.class.isAssignableFrom(wanted.javaClass())) {
            return toFraction(spell("numberText", text.type(), text));
        } else if (wanted.is(LocalTime.class)) {
            return spell("timeOfText", wanted, text);
        } else if (wanted.is(LocalDateTime.class)) {
            return spell("timestampOfText", wanted, text);
        }
        return wanted.is(byte[].class)
                ? dialect.cast(text, wanted)
                : spell(wanted.is(LocalDate.class) ? "dateOfText" : "uuidOfText", wanted, text);
    }

    /** Any column may hold any value here, whatever it is declared as. */
    private Term loose() {
        SqlType actual = stored.type();
        if (wanted.is(Boolean.class)) {
            return like(Likeness.TRUTH, spell("truthOfText", wanted, stored)).unguarded();
        } else if (Temporal.class.isAssignableFrom(wanted.javaClass())) {
            return looseTime().unguarded();
        } else if (wanted.is(String.class) && !declared.hasTextAffinity()) {
            return like(Likeness.OWN_TEXT, dialect.cast(stored, wanted));
        } else if (!Number.class.isAssignableFrom(wanted.javaClass())) {
            return stored.withType(wanted);
        } else if (!declared.hasNumericAffinity()) {
            Term number = ofText(stored.withType(SqlType.of(String.class, stored.nullable())));
            return wanted.is(BigDecimal.class)
                    ? like(Likeness.NUMERAL, rounded(ofShortNumeral(number)))
                    : like(Likeness.NUMBER_OR_TEXT, rounded(number));
        } else if (wanted.isIntegral()) {
            // The reader refuses a fraction, and text.
            return actual.isIntegral() ? stored : like(Likeness.FETCHED_AND_SAME, cast(stored, Long.class));
        } else if (wanted.is(BigDecimal.class)) {
            return stored.withType(
                    actual.is(BigDecimal.class)
                            ? actual
                            : wanted.withScale(actual.isIntegral() ? 0 : SqlType.UNKNOWN_SCALE));
        }
        return wanted.is(Double.class) && actual.is(Double.class)
                ? stored
                : like(Likeness.CLOSE, rounded(dialect.cast(stored, wanted)));
    }

    /** Text loads with all its digits, of which a double keeps 15. */
    private Term ofShortNumeral(Term number) {
        String problem = "The column '" + column.name()
                + "' holds a number of more than 15 digits, which SQLite can only load. Fetch the rows first and apply this in memory, or store it rounded.";
        Term isLong = dialect.spell("isLongNumeral", SqlType.of(Boolean.class, true), stored);
        return Terms.cases(
                        List.of(isLong),
                        List.of(translation.raise(number.type(), () -> new ExprException(problem)), number))
                .withType(number.type());
    }

    private Term rounded(Term number) {
        return wanted.is(Float.class)
                ? spell("toFloat", wanted, number)
                : wanted.is(BigDecimal.class) ? spell("decimalOfReal", wanted, number) : number;
    }

    private Term looseTime() {
        boolean holdsTimestamps = stored.type().is(LocalDateTime.class);
        SqlType timestamp = SqlType.of(LocalDateTime.class, stored.nullable());
        if (wanted.is(LocalDateTime.class)) {
            return like(Likeness.FETCHED, spell("timestampOfText", wanted, stored));
        } else if (wanted.is(LocalTime.class)) {
            return holdsTimestamps
                    ? spell("timeOf", wanted, spell("timestampOfText", timestamp, stored))
                    : like(Likeness.FETCHED, spell("timeOfText", wanted, stored));
        }
        // The reader refuses all but a plain date, whose text is in the order of the dates.
        return holdsTimestamps || stored.type().isIntegral() || declared.name().equals(DeclaredType.TIMED_DATE)
                ? spell("dateOfTimedDate", wanted, stored)
                : stored.withType(wanted);
    }

    private Term like(Likeness likeness, Term reading) {
        // What SQLite is told that a column holds says nothing about how it compares.
        return Terms.reading(
                reading, likeness, dialect.has(Feature.LOOSE_TYPES) ? stored.withType(reading.type()) : stored);
    }

    private static Term isNotZero(Term number) {
        return Terms.compare(number, "<>", Terms.number(0));
    }

    private Term cast(Term term, Class<?> type) {
        return dialect.cast(term, SqlType.of(type, term.nullable()));
    }

    private Term spell(String row, SqlType type, Term operand) {
        return new Expansion(dialect, type, () -> translation.unreadable(type, column.name(), codec.type()))
                .of(Objects.requireNonNull(dialect.spelling(row), row), List.of(operand));
    }

    private ExprException mismatch() {
        return translation.refuse(
                "The column '" + column + "' is of the type " + declared.name() + ", which holds no "
                        + codec.stored().getSimpleName(),
                "Declare the property with the column's own type, or map it with Database.withConverter.");
    }
}
