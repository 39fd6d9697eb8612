package dev.exprtree.sql.translate;

import dev.exprtree.relation.Accumulation;
import dev.exprtree.relation.GroupBy;
import dev.exprtree.sql.model.DerivedTable;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SortKey;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.tree.Lambda;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Translates GROUP BY and DISTINCT. Either ends up in a derived table, which the printer merges where it can. */
final class Groups {
    private final SqlTranslation translation;

    Groups(SqlTranslation translation) {
        this.translation = translation;
    }

    SqlRows groupBy(GroupBy group) {
        SqlRows source = translation.rows(group.source()).open();
        SqlAggregates aggregations = new SqlAggregates(translation);
        List<SqlValue> inputs = new ArrayList<>();
        group.keys().forEach(key -> inputs.add(translation.apply(key, source.row())));
        int keyCount = inputs.size();
        for (Accumulation aggregate : group.aggregates()) {
            Lambda argument = aggregate.argument();
            inputs.add(
                    argument == null
                            ? SqlAggregates.EACH_ROW
                            : aggregations.input(aggregate.reducer(), translation.apply(argument, source.row())));
        }
        Correlation correlation = Correlation.detach(translation, source.select());
        List<Term> keyTerms = new Keys(translation).terms(inputs.subList(0, keyCount));
        if (keyTerms.isEmpty()) {
            // With no GROUP BY, no rows would still give one group.
            inputs.add(SqlValue.Scalar.of(Terms.ONE, Integer.class));
        }
        boolean needsColumns = keyTerms.isEmpty()
                || !Stream.concat(keyTerms.stream(), correlation.keys().stream())
                        .allMatch(Groups::canBeRepeated)
                || inputs.stream().anyMatch(SqlAggregates::isWindow);
        if (needsColumns) {
            inputs.replaceAll(source.wrap(correlation)::apply);
            correlation = Correlation.detach(translation, source.select());
        }
        List<SqlValue> keys = new ArrayList<>(inputs.subList(0, keyCount));
        keys.addAll(inputs.subList(keyCount + group.aggregates().size(), inputs.size()));

        Collapsed groups = new Collapsed(source.select(), correlation, true);
        List<SqlValue> arguments = new ArrayList<>(groups.keep(keys).subList(0, keyCount));
        Supplier<List<SortKey>> ties = groups.ties();
        Merger mover = Merger.ofOne(translation, false, groups.table::export);
        for (int i = 0; i < group.aggregates().size(); i++) {
            Accumulation aggregate = group.aggregates().get(i);
            arguments.add(mover.apply(aggregations.aggregate(
                    aggregate.reducer(), inputs.get(keyCount + i), aggregate.type(), source, false)));
        }
        SqlValue[] all = arguments.toArray(SqlValue[]::new);
        if (group.having() != null) {
            groups.outer.where().addAll(translation.test(group.having(), all));
        }
        return new SqlRows(translation, groups.outer, translation.apply(group.result(), all), ties);
    }

    /** Whether an engine can see that the term in GROUP BY and the one among the columns are the same. */
    private static boolean canBeRepeated(Term term) {
        return term.isColumn()
                || (!term.contains(Form.Bind.class)
                        && !term.contains(Form.Subquery.class)
                        && !term.contains(Form.Naming.class)
                        && !term.mayFail()
                        && term.contains(Form.Column.class));
    }

    /** The distinct rows of an open relation, whose order is none or that of the row's own terms. */
    SqlRows distinct(SqlRows source) {
        Collapsed distinct = new Collapsed(source.select(), Correlation.detach(translation, source.select()), false);
        SqlValue row = distinct.keep(List.of(source.row())).get(0);
        SqlRows rows = new SqlRows(translation, distinct.outer, row, distinct.ties());
        rows.orderBy(SortKey.map(source.order(), distinct::keep));
        return rows;
    }

    /** A SELECT that gives one row for each combination of some terms, with the SELECT around it. */
    private final class Collapsed {
        private final Select inner;
        private final DerivedTable table;
        private final Select outer;
        private final boolean isGrouped;
        private final Map<Term, Term> kept = new LinkedHashMap<>();

        Collapsed(Select inner, Correlation correlation, boolean isGrouped) {
            this.inner = inner;
            this.table = SqlRows.derive(translation, List.of(inner));
            this.outer = new Select(table);
            this.isGrouped = isGrouped;
            if (!isGrouped) {
                inner.makeDistinct();
            }
            correlation.restate(outer, this::keep);
        }

        List<SqlValue> keep(List<SqlValue> values) {
            Keys keys = new Keys(translation, key -> new ScaleRules(translation).ofGroup(key, table::export));
            return values.stream()
                    .map(value -> keys.rebuild(value, outer, this::keep))
                    .toList();
        }

        Term keep(Term term) {
            return kept.computeIfAbsent(term, key -> {
                Term exact = translation.comparisons().comparable(term);
                if (isGrouped) {
                    inner.groupBy().add(new LongTexts(translation).sorted(term, exact));
                }
                return translation.comparisons().fromComparable(term, table.export(exact));
            });
        }

        Supplier<List<SortKey>> ties() {
            List<SortKey> keys = SortKey.ascending(List.copyOf(kept.values()));
            return () -> keys;
        }
    }
}
