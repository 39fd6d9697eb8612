package dev.exprtree.sql.translate;

import dev.exprtree.relation.FlatMap;
import dev.exprtree.relation.Join;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.FreeAliases;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SortKey;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.tree.Lambda;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Translates joins and {@code selectMany}. */
final class SqlJoins {
    private final SqlTranslation translation;

    SqlJoins(SqlTranslation translation) {
        this.translation = translation;
    }

    SqlRows join(Join join) {
        SqlRows left = translation.rows(join.left()).open();
        SqlRows right = translation.rows(join.right()).open();
        if (join.kind() == Join.Kind.INNER) {
            List<Term> conditions = translation.test(join.condition(), left.row(), right.row());
            return inner(left, right, conditions, join.result());
        }
        SqlRows matched = outer(left, right, join);
        return join.kind() == Join.Kind.LEFT
                ? matched
                : new SetOperations(translation).concatenate(matched, unmatchedRight(join));
    }

    SqlRows flatMap(FlatMap flatMap) {
        SqlRows left = translation.rows(flatMap.source()).open();
        Lambda collection = flatMap.collection();
        SqlRows right = translation.within(
                collection,
                List.of(left.row()),
                () -> new SqlRelations(translation).elements(collection.body()).open());
        return inner(left, right, List.of(), flatMap.result());
    }

    private SqlRows inner(SqlRows left, SqlRows right, List<Term> conditions, Lambda result) {
        Select select = left.select();
        List<From> added = right.select().from();
        Set<String> before = new HashSet<>(From.aliasesOf(select.from()));
        List<String> joined = added.get(0).item().aliases();
        before.addAll(joined);
        List<Term> on = new ArrayList<>();
        for (Term condition : Stream.concat(right.select().where().stream(), conditions.stream())
                .toList()) {
            Set<String> read = FreeAliases.of(condition);
            boolean fitsOn = before.containsAll(read) && !joined.containsAll(read) && !condition.mayFail();
            (fitsOn ? on : select.where()).add(condition);
        }
        select.from().add(new From(added.get(0).item(), false, on));
        select.from().addAll(added.subList(1, added.size()));
        right.select().moveInto(select);
        orderByLeftThenRight(left, right.order(), right.totalOrder());
        return left.withRow(translation.apply(result, left.row(), right.row()));
    }

    private SqlRows outer(SqlRows left, SqlRows right, Join join) {
        Term witness = right.row() instanceof TableRow row && row.startsFrom(right.select())
                ? row.certainColumn().orElse(null)
                : null;
        // A computed value must be null for a missing row too, which it is only as a derived table's column.
        Merger mover = witness == null
                        || !right.order().stream().allMatch(key -> key.term().isColumn())
                ? right.wrap(Correlation.detach(translation, right.select()))
                : null;
        Term marker = mover == null
                ? Objects.requireNonNull(witness)
                : ((SqlValue.Scalar) mover.apply(SqlValue.Scalar.of(Terms.ONE, Integer.class))).term();
        List<Term> on = new ArrayList<>(right.select().where());
        on.addAll(translation.test(join.condition(), left.row(), right.row()));
        left.select().from().add(From.outer(right.select().from(), on));
        right.select().moveInto(left.select());

        UnaryOperator<Term> optional = term -> term.isColumn() || term.form() instanceof Form.Collated
                ? term.withNullable(true)
                : term == Terms.ONE ? marker.withNullable(true) : Terms.unlessNull(marker.withNullable(true), term);
        Supplier<List<SortKey>> rightOrder = right.totalOrder();
        orderByLeftThenRight(left, SortKey.map(right.order(), optional), () -> SortKey.map(rightOrder.get(), optional));
        SqlValue rightRow = Merger.ofOne(translation, true, optional).apply(right.row());
        return left.withRow(translation.apply(join.result(), left.row(), rightRow));
    }

    /** Only some engines have FULL JOIN, and PostgreSQL only for equalities, so its second half is a query of its own. */
    private SqlRows unmatchedRight(Join join) {
        SqlRows right = translation.rows(join.right()).open();
        SqlRows left = translation.rows(join.left()).open();
        left.select().where().addAll(translation.test(join.condition(), left.row(), right.row()));
        right.select().where().add(Terms.not(Terms.exists(left.select())));
        return right.withRow(translation.apply(join.result(), SqlValue.Absent.NULL, right.row()));
    }

    private static void orderByLeftThenRight(
            SqlRows left, List<SortKey> rightOrder, Supplier<List<SortKey>> rightTotalOrder) {
        if (!rightOrder.isEmpty()) {
            left.orderBy(SortKey.concat(left.settleOrder(), rightOrder));
        }
        Supplier<List<SortKey>> leftTotalOrder = left.totalOrder();
        left.breakTiesBy(() -> SortKey.concat(leftTotalOrder.get(), rightTotalOrder.get()));
    }
}
