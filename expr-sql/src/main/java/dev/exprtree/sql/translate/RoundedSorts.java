package dev.exprtree.sql.translate;

import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SortKey;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.List;

/**
 * Lets an index serve a sort by a number that SQLite rounds as it is read. The stored numbers are in the same order, but
 * tell apart some that tie, which the next key must decide.
 */
record RoundedSorts(SqlTranslation translation) {
    /** Takes a whole statement, whose columns are chosen. */
    void useIndex(Select select) {
        List<SortKey> keys = select.orderBy();
        if (keys.isEmpty()) {
            return;
        }
        Term limit = select.limit();
        SortKey key = keys.get(select.isSliced() ? 0 : keys.size() - 1);
        Term stored = StoredColumns.rounded(key.term());
        if (stored != null && !select.isSliced()) {
            keys.set(keys.size() - 1, new SortKey(stored, key.descending(), key.nullsFirst()));
        } else if (stored != null && limit != null && isPlain(select) && isIndexed(stored)) {
            select.where().add(isWithinSlice(select, limit, stored, key.descending()));
        }
    }

    /** Whether a further condition changes nothing but which rows are there. */
    private static boolean isPlain(Select select) {
        return select.groupBy().isEmpty()
                && !select.isDistinct()
                && select.from().stream().allMatch(from -> from.item() instanceof From.Table)
                && select.terms().stream().noneMatch(term -> term.contains(Form.OverRows.class));
    }

    private boolean isIndexed(Term stored) {
        if (!(stored.form() instanceof Form.Column form)) {
            return false;
        }
        Table table = translation.described(form.alias());
        return table != null
                && translation
                        .catalog()
                        .isIndexed(table, List.of(table.column(form.name()).orElseThrow()));
    }

    /** Finds the slice's last number in the index, and leaves to the exact sort only the rows up to those close to it. */
    private static Term isWithinSlice(Select select, Term limit, Term stored, boolean descending) {
        Select last = new Select();
        last.from().addAll(select.from());
        last.where().addAll(select.where());
        last.where().add(Terms.strict("{0} < ''", Boolean.class, stored));
        last.orderBy().add(new SortKey(stored.withNullable(false), descending, false));
        Term offset = select.offset();
        // The sum of two longs may not be one.
        last.slice(
                offset == null ? limit : Terms.strict("CAST({0} + {1} AS INTEGER)", Long.class, offset, limit),
                Terms.ONE);
        Term edge = Terms.template(
                descending ? StoredColumns.BELOW_CLOSE : StoredColumns.ABOVE_CLOSE, stored.type(), stored, stored);
        // With too few rows there is no edge. Bytes sort after all else.
        Term isWithin = Terms.strict(
                descending ? "{0} >= COALESCE({1}, -9e999)" : "{0} <= COALESCE({1}, x'ff')",
                Boolean.class,
                stored,
                Terms.subquery(last, edge, edge.type()));
        return Terms.junction(false, true, List.of(isWithin, Terms.isNull(stored)));
    }
}
