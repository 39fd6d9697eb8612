package dev.exprtree.sql.translate;

import dev.exprtree.relation.Equal;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.model.DerivedTable;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Turns any condition on the outer row into equalities, for an engine whose derived tables cannot read that row. The
 * subquery is joined to every combination of values that the outer columns have, and the condition reads those instead.
 */
final class Domains {
    private final SqlTranslation translation;
    private final Select select;
    private final Map<Term, Term> copies = new HashMap<>();

    private Domains(SqlTranslation translation, Select select) {
        this.translation = translation;
        this.select = select;
    }

    /** Rewrites the conditions of a SELECT, as far as they read the columns of tables outside it. */
    static void localise(SqlTranslation translation, Select select) {
        Set<String> own = new HashSet<>(From.aliasesOf(select.from()));
        Map<From.Table, Map<Term, Term>> outer = new LinkedHashMap<>();
        select.where()
                .forEach(condition -> condition.replaceColumns(column -> {
                    String alias = ((Form.Column) column.form()).alias();
                    From.Table table = own.contains(alias) ? null : translation.table(alias);
                    if (table != null) {
                        outer.computeIfAbsent(table, key -> new LinkedHashMap<>())
                                .merge(column, column, (a, b) -> a.nullable() ? a : b);
                    }
                    return column;
                }));
        if (!outer.isEmpty()) {
            Domains domains = new Domains(translation, select);
            List<Term> links = new ArrayList<>();
            outer.forEach((table, columns) -> links.addAll(domains.join(table, List.copyOf(columns.values()))));
            select.where()
                    .replaceAll(condition ->
                            condition.replaceColumns(column -> domains.copies.getOrDefault(column, column)));
            select.where().addAll(links);
        }
    }

    /** Joins the values of some columns, and gives the equalities that pick the outer row's. */
    private List<Term> join(From.Table table, List<Term> columns) {
        SqlComparisons comparisons = translation.comparisons();
        ColumnTexts texts = ColumnTexts.of(translation);
        String alias = translation.newAlias();
        // An outer join may have found no row, and then all the columns are null.
        DerivedTable all = SqlRows.derive(
                translation, List.of(new Select(new From.Table(table.schema(), table.name(), alias)), new Select()));
        Select distinct = new Select(all);
        distinct.makeDistinct();
        DerivedTable domain = SqlRows.derive(translation, List.of(distinct));
        select.from().add(new From(domain, false, List.of()));
        List<Term> links = new ArrayList<>();
        for (Term column : columns) {
            Term stored = Terms.column(alias, ((Form.Column) column.form()).name(), column.type());
            Column origin = Objects.requireNonNull(translation.column(column));
            // A null with a type would have a collation too.
            Term none = texts.isOrdinary(origin)
                    ? translation.dialect().nullOf(column.type())
                    : Terms.template("NULL", column.type().withNullable(true));
            Term value = all.exportAll(List.of(stored, none));
            // The copy keeps the column's collation, as the conditions expect, and its exact form keeps the copies
            // apart.
            Term exact = comparisons.comparable(texts.read(origin, value, true));
            Term key = comparisons.fromComparable(value, domain.export(exact));
            copies.put(column, texts.isOrdinary(origin) ? key : domain.export(value));
            links.add(comparisons.equal(key, texts.read(origin, column, true), Equal.Nulls.SAME, true));
        }
        return links;
    }
}
