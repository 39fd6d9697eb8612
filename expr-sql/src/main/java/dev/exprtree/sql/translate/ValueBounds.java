package dev.exprtree.sql.translate;

import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.Capacity.Fit;
import dev.exprtree.sql.translate.SqlValue.Known;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Node;

/**
 * Compares a column with a value that it cannot hold, and that would be rounded or turned into null on its way there:
 * {@code LocalTime.MAX} falls between two microseconds, and {@code 1e40} comes after every decimal of 38 digits.
 */
final class ValueBounds {
    private final SqlTranslation translation;

    ValueBounds(SqlTranslation translation) {
        this.translation = translation;
    }

    /** Whether one side is a value that the other can never equal. */
    boolean areApart(SqlValue left, SqlValue right) {
        return fit(left, right) != Fit.EXACT || fit(right, left) != Fit.EXACT;
    }

    /** One of {@code < <= > >=}, for sides that are {@link #areApart apart}. */
    Term order(SqlValue left, String operator, SqlValue right) {
        boolean isBoundRight = right instanceof Known;
        Scalar column = (Scalar) (isBoundRight ? left : right);
        Known bound = (Known) (isBoundRight ? right : left);
        boolean wantsLess = operator.startsWith("<") == isBoundRight;
        Fit fit = fit(column, bound);
        if (fit == Fit.BEFORE_ALL || fit == Fit.AFTER_ALL) {
            return Terms.unlessNull(column.term(), wantsLess == (fit == Fit.AFTER_ALL) ? Terms.TRUE : Terms.FALSE);
        }
        Node nearest = new Operations(translation)
                .derived(bound.node(), column.codec().type(), Capacity.of(translation.dialect(), column)::nearest);
        String restated = fit == Fit.ABOVE_NEAREST ? (wantsLess ? "<=" : ">") : (wantsLess ? "<" : ">=");
        return translation.comparisons().orderOfHeld(column, restated, new Known(nearest));
    }

    private Fit fit(SqlValue column, SqlValue bound) {
        if (column instanceof Scalar scalar && bound instanceof Known known) {
            Capacity capacity = Capacity.of(translation.dialect(), scalar);
            return capacity.isLimited() ? translation.ask(known, capacity::fit) : Fit.EXACT;
        }
        return Fit.EXACT;
    }
}
