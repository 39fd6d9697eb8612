package dev.exprtree.sql.translate;

import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Known;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Node;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;

/**
 * Compares a column with a time that the engine cannot hold, and would round or turn into null: {@code LocalTime.MAX}
 * falls between two microseconds, and {@code LocalDate.MAX} comes after every date.
 */
final class TimeBounds {
    private static final int NANOS_PER_MICRO = 1_000;
    private static final long SECONDS_PER_DAY = 86_400;

    private enum Fit {
        EXACT,
        BETWEEN_MICROSECONDS,
        BEFORE_ALL,
        AFTER_ALL
    }

    private final SqlTranslation translation;

    TimeBounds(SqlTranslation translation) {
        this.translation = translation;
    }

    /** Whether a column of this form can have the value. */
    static boolean canHold(Dialect dialect, Codec codec, Object value) {
        return !isTime(codec) || fit(dialect, value) == Fit.EXACT;
    }

    /** Whether one side is a time that the other can never equal. */
    boolean areApart(SqlValue left, SqlValue right) {
        return fit(left, right) != Fit.EXACT || fit(right, left) != Fit.EXACT;
    }

    /** One of {@code < <= > >=}, for sides that are {@link #areApart apart}. */
    Term order(SqlValue left, String operator, SqlValue right) {
        boolean isBoundRight = right instanceof Known;
        Scalar column = (Scalar) (isBoundRight ? left : right);
        Known bound = (Known) (isBoundRight ? right : left);
        boolean wantsEarlier = operator.startsWith("<") == isBoundRight;
        Fit fit = fit(column, bound);
        if (fit != Fit.BETWEEN_MICROSECONDS) {
            return Terms.unlessNull(column.term(), wantsEarlier == (fit == Fit.AFTER_ALL) ? Terms.TRUE : Terms.FALSE);
        }
        Node earlier =
                new Operations(translation).derived(bound.node(), column.codec().type(), TimeBounds::wholeMicroseconds);
        return translation.comparisons().order(column, wantsEarlier ? "<=" : ">", new Known(earlier));
    }

    private Fit fit(SqlValue column, SqlValue bound) {
        Dialect dialect = translation.dialect();
        return column instanceof Scalar scalar && isTime(scalar.codec()) && bound instanceof Known known
                ? translation.ask(known, value -> fit(dialect, value))
                : Fit.EXACT;
    }

    private static boolean isTime(Codec codec) {
        return codec.kind() != Codec.Kind.CONVERTED && Temporal.class.isAssignableFrom(codec.type());
    }

    private static Fit fit(Dialect dialect, Object value) {
        if (!(value instanceof Temporal time)) {
            return Fit.EXACT;
        }
        long day = time instanceof Instant instant
                ? Math.floorDiv(instant.getEpochSecond(), SECONDS_PER_DAY)
                : time.isSupported(ChronoField.EPOCH_DAY) ? time.getLong(ChronoField.EPOCH_DAY) : 0;
        if (day < ChronoField.EPOCH_DAY.range().getMinimum()
                || day > ChronoField.EPOCH_DAY.range().getMaximum()
                || !dialect.holdsYear(LocalDate.ofEpochDay(day).getYear())) {
            return day < 0 ? Fit.BEFORE_ALL : Fit.AFTER_ALL;
        }
        boolean isFiner = time.isSupported(ChronoField.NANO_OF_SECOND)
                && time.get(ChronoField.NANO_OF_SECOND) % NANOS_PER_MICRO != 0;
        return isFiner && !dialect.has(Feature.NANOSECONDS) ? Fit.BETWEEN_MICROSECONDS : Fit.EXACT;
    }

    private static Object wholeMicroseconds(Object value) {
        Temporal time = (Temporal) value;
        return time.with(ChronoField.MICRO_OF_SECOND, time.get(ChronoField.MICRO_OF_SECOND));
    }
}
