package dev.exprtree.sql.translate;

import dev.exprtree.relation.Concatenation;
import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.SetOperation;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.model.DerivedTable;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SortKey;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.tree.Lambda;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Translates {@code concat}, {@code distinct}, {@code intersect} and {@code except}. */
final class SetOperations {
    private static final List<Term> SIDES = List.of(Terms.number(0), Terms.ONE);

    private final SqlTranslation translation;

    SetOperations(SqlTranslation translation) {
        this.translation = translation;
    }

    SqlRows rows(Relation relation) {
        if (relation instanceof Concatenation both) {
            return concatenate(translation.rows(both.left()), translation.rows(both.right()));
        } else if (relation instanceof Distinct distinct) {
            return distinct(translation.rows(distinct.source()).open(), distinct.key());
        }
        SetOperation operation = (SetOperation) relation;
        SqlRows left = translation.rows(operation.left()).open();
        SqlRows right =
                translation.asSubquery(() -> translation.rows(operation.right()).open());
        Lambda key = operation.key();
        left = distinct(left, key);
        Term same = translation.comparisons().equal(keyOf(right, key), keyOf(left, key), Equal.Nulls.SAME, true);
        right.select().where().addAll(Terms.conjuncts(same));
        Term found = Terms.exists(right.select());
        left.select().where().add(operation.kind() == SetOperation.Kind.INTERSECT ? found : Terms.not(found));
        return left;
    }

    private SqlValue keyOf(SqlRows rows, @Nullable Lambda key) {
        return key == null ? rows.row() : translation.apply(key, rows.row());
    }

    private SqlRows distinct(SqlRows rows, @Nullable Lambda key) {
        if (key == null) {
            if (rows.row() instanceof TableRow row
                    && row.startsFrom(rows.select())
                    && row.isIdentifiedByKey()
                    && rows.select().from().size() == 1) {
                return rows;
            }
            Set<Term> sorted = rows.order().stream().map(SortKey::term).collect(Collectors.toSet());
            Keys keys = new Keys(translation);
            if ((sorted.isEmpty() || sorted.equals(new HashSet<>(keys.terms(List.of(rows.row())))))
                    && !keys.hidesScales(rows.row())) {
                return new Groups(translation).distinct(rows);
            }
        }
        return new SqlWindows(translation).firstOfEach(rows, keyOf(rows, key));
    }

    /** Restates outside a UNION what tied each of its sides to the outer row. */
    private void correlate(Correlation left, Correlation right, DerivedTable union, Select outside) {
        if (left.matches(right)) {
            left.restate(
                    outside,
                    key -> union.exportAll(
                            List.of(key, right.keys().get(left.keys().indexOf(key)))));
            return;
        }
        Dialect dialect = translation.dialect();
        Term isRight = Terms.compare(union.exportAll(SIDES), "=", Terms.ONE);
        List<Term> first = new ArrayList<>(List.of(Terms.not(isRight)));
        first.addAll(left.conditions(key -> union.exportAll(List.of(key, dialect.nullOf(key.type())))));
        List<Term> second = new ArrayList<>(List.of(isRight));
        second.addAll(right.conditions(key -> union.exportAll(List.of(dialect.nullOf(key.type()), key))));
        outside.where()
                .add(Terms.junction(
                        false, true, List.of(Terms.junction(true, true, first), Terms.junction(true, true, second))));
    }

    SqlRows concatenate(SqlRows left, SqlRows right) {
        List<SqlRows> sides = List.of(left.open(), right.open());
        DerivedTable table = SqlRows.derive(translation, List.of(left.select(), right.select()));
        Select select = new Select(table);
        correlate(
                Correlation.detach(translation, left.select()),
                Correlation.detach(translation, right.select()),
                table,
                select);
        SqlValue row = new Merger(translation, false, table::exportAll).merge(List.of(left.row(), right.row()));
        List<Supplier<List<SortKey>>> orders =
                sides.stream().map(SqlRows::totalOrder).toList();
        List<SortKey> order = new ArrayList<>();
        SqlRows rows = new SqlRows(translation, select, row, () -> {
            if (order.isEmpty()) {
                List<Term> positions = orders.stream()
                        .map(own -> SqlWindows.over(translation, SqlWindows.ROW_NUMBER, List.of(), own.get()))
                        .toList();
                order.addAll(SortKey.ascending(List.of(table.exportAll(SIDES), table.exportAll(positions))));
            }
            return order;
        });
        if (!left.order().isEmpty() || !right.order().isEmpty()) {
            rows.settleOrder();
        }
        return rows;
    }
}
