package dev.exprtree.sql.translate;

import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.model.DerivedTable;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SortKey;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A relation so far: a SELECT whose columns are not yet chosen, the value of one row, and the order of the rows. */
final class SqlRows {
    private final SqlTranslation translation;
    private Select select;
    private SqlValue row;
    private List<SortKey> order = List.of();
    private Supplier<List<SortKey>> ties;

    /** The ties tell apart any two rows that differ. They are asked for only where the order matters. */
    SqlRows(SqlTranslation translation, Select select, SqlValue row, Supplier<List<SortKey>> ties) {
        this.translation = translation;
        this.select = select;
        this.row = row;
        this.ties = ties;
    }

    static SqlRows of(SqlTranslation translation, Entity entity, TableUse table) {
        TableRow row = new TableRow(translation, entity, table);
        return new SqlRows(translation, table.select(), row, () -> SortKey.ascending(row.identity()));
    }

    Select select() {
        return select;
    }

    SqlValue row() {
        return row;
    }

    SqlRows withRow(SqlValue value) {
        row = value;
        return this;
    }

    /** The order that the result must have. */
    List<SortKey> order() {
        return order;
    }

    void orderBy(List<SortKey> keys) {
        order = keys;
    }

    void breakTiesBy(Supplier<List<SortKey>> keys) {
        ties = keys;
    }

    /** The order in which no two different rows tie, as it is now. */
    Supplier<List<SortKey>> totalOrder() {
        List<SortKey> first = order;
        Supplier<List<SortKey>> then = ties;
        return () -> SortKey.concat(first, then.get());
    }

    /** Makes the total order the promised one, for an operator whose result depends on it. */
    List<SortKey> settleOrder() {
        order = totalOrder().get();
        ties = List::of;
        return order;
    }

    /** The SELECT with its ORDER BY. */
    Select ordered() {
        select.orderBy().clear();
        select.orderBy().addAll(SortKey.map(order, translation.comparisons()::sortKey));
        return select;
    }

    /** Makes the SELECT one that more conditions, joins and keys can be added to. */
    SqlRows open() {
        if (select.isSliced()) {
            wrap(Correlation.detach(translation, select));
        }
        return this;
    }

    /**
     * Puts the SELECT in a derived table.
     *
     * @param correlation what was detached from this SELECT; it is restated on the new one
     * @return what moves any other value of the old SELECT to the new
     */
    Merger wrap(Correlation correlation) {
        // A slice of each outer row's own rows becomes a filter on their numbers.
        boolean takesNoBind =
                translation.isInSubquery() && translation.dialect().has(Feature.CONSTANT_CORRELATED_LIMITS);
        return wrap(correlation, takesNoBind || !correlation.keys().isEmpty());
    }

    /** As the other overload; with {@code numbersRows}, a slice is taken by row number and not by LIMIT. */
    Merger wrap(Correlation correlation, boolean numbersRows) {
        Term offset = select.offset();
        Term limit = select.limit();
        Term position = select.isSliced() && numbersRows
                ? SqlWindows.over(translation, SqlWindows.ROW_NUMBER, correlation.keys(), order)
                : null;
        if (position != null) {
            select.slice(null, null);
        } else if (select.isSliced()) {
            ordered();
        }
        DerivedTable table = derive(translation, List.of(select));
        Merger mover = Merger.ofOne(translation, false, table::export);
        Supplier<List<SortKey>> innerTies = ties;
        select = new Select(table);
        row = mover.apply(row);
        order = SortKey.map(order, table::export);
        ties = () -> SortKey.map(innerTies.get(), table::export);
        correlation.restate(select, table::export);
        if (position != null) {
            keepPositions(table.export(position), offset, limit);
        }
        return mover;
    }

    private void keepPositions(Term position, @Nullable Term offset, @Nullable Term limit) {
        if (offset != null) {
            select.where().add(Terms.compare(position, ">", offset));
        }
        if (limit != null) {
            Term taken = offset == null
                    ? position
                    : Terms.strict(
                            "{0} - {1}",
                            Long.class, position, translation.dialect().parameter(offset, false));
            select.where().add(Terms.compare(taken, "<=", limit));
        }
    }

    static DerivedTable derive(SqlTranslation translation, List<Select> branches) {
        return new DerivedTable(
                translation.newAlias(),
                branches,
                translation.refusal(
                        translation.dialect().name()
                                + " cannot run a subquery that slices, groups, numbers, concatenates or "
                                + "de-duplicates its rows and reads the outer row in this way",
                        "Read the outer row only in a where at the start of the subquery, or use a join."));
    }
}
