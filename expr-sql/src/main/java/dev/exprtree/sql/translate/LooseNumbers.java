package dev.exprtree.sql.translate;

import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.Likeness;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.List;

/**
 * SQLite lets a numeric column hold text, and one of whole numbers a fraction. The reader refuses such a value, and these
 * checks do so where the engine would compute with it. An equality and a sort need none, and so keep their index.
 */
record LooseNumbers(SqlTranslation translation) {
    /** For each column. Thousands of checks would make a statement too long for SQLite. */
    private static final int MOST_CHECKED_RANGES = 64;

    /** The term, as one that fails if it is a column's value and no number of its type. */
    Term checked(Term term) {
        Term checked = unlessUnreadable(term, term);
        Likeness likeness =
                term.form() instanceof Form.Reading reading ? reading.likeness() : Likeness.FETCHED_AND_SAME;
        return checked == term ? term : Terms.reading(checked, likeness, storedOf(term));
    }

    /** A comparison that fails where it would hold by such a value: text is greater than every number. */
    Term checked(Term comparison, Term left, Term right) {
        Term check = Terms.TRUE;
        for (Term side : List.of(left, right)) {
            if (storedOf(side).isColumn() && translation.countRange(storedOf(side)) <= MOST_CHECKED_RANGES) {
                check = unlessUnreadable(side, check);
            }
        }
        return check == Terms.TRUE ? comparison : Terms.template("{0} AND {1}", comparison.type(), comparison, check);
    }

    private Term unlessUnreadable(Term number, Term result) {
        Term stored = storedOf(number);
        if (!translation.dialect().has(Feature.LOOSE_TYPES)
                || !Number.class.isAssignableFrom(number.type().javaClass())
                || !(stored.form() instanceof Form.Column column)
                || isRowId(column)) {
            return result;
        }
        Term isUnreadable = Terms.strict(
                number.type().isIntegral() ? "{0} <> CAST({0} AS INTEGER)" : "{0} >= ''", Boolean.class, stored);
        Term failure = translation.unreadable(
                result.type(), column.name(), number.type().javaClass());
        return Terms.cases(List.of(isUnreadable), List.of(failure, result))
                .withType(result.type())
                .unguarded();
    }

    private static Term storedOf(Term term) {
        return StoredColumns.orStored(
                term, likeness -> likeness == Likeness.CLOSE || likeness == Likeness.FETCHED_AND_SAME);
    }

    private boolean isRowId(Form.Column column) {
        Table table = translation.described(column.alias());
        List<Column> key = table == null ? List.of() : table.primaryKey();
        return key.size() == 1
                && key.get(0).name().equals(column.name())
                && key.get(0).declared().name().equals("integer");
    }
}
