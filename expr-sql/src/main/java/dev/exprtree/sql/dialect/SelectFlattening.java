package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.DerivedTable;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.Term;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;

/**
 * Translation puts each GROUP BY and DISTINCT in a derived table, as any operator may follow. Where what did follow fits
 * in the same SELECT, the two are printed as one.
 */
final class SelectFlattening {
    private SelectFlattening() {}

    /** The only table of a SELECT that has no aggregate or window of its own, if the two can be merged. */
    static @Nullable DerivedTable mergeable(Select outer) {
        if (outer.from().size() != 1
                || !(outer.from().get(0).item() instanceof DerivedTable table)
                || table.branches().size() != 1
                || outer.terms().stream()
                        .anyMatch(term -> term.contains(Form.Subquery.class) || term.contains(Form.Naming.class))) {
            return null;
        }
        Select inner = table.branches().get(0);
        boolean onlyPicks = outer.where().isEmpty() && outer.terms().stream().allMatch(Term::isColumn);
        if (inner.isDistinct()) {
            boolean picksAll =
                    new HashSet<>(outer.columns()).size() == inner.columns().size();
            // An engine cannot tell that two binds are the same, and so finds no ORDER BY key among the columns.
            boolean sortsByColumns =
                    outer.orderBy().isEmpty() || inner.columns().stream().allMatch(Term::isColumn);
            return onlyPicks && picksAll && sortsByColumns ? table : null;
        }
        // MariaDB computes the parts of a grouped expression beforehand, whatever guards them.
        if (outer.terms().stream().anyMatch(term -> term.mayFail() && !term.isColumn())) {
            return null;
        }
        boolean hasPlainKeys = inner.groupBy().stream().allMatch(Term::isColumn);
        return !inner.groupBy().isEmpty()
                        && (hasPlainKeys || (onlyPicks && outer.orderBy().isEmpty()))
                ? table
                : null;
    }
}
