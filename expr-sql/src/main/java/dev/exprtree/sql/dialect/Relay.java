package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.DerivedTable;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.FreeAliases;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * For an engine whose subqueries see one level out: a table of one row, through which a SELECT hands on the outer
 * columns that its own subqueries read.
 */
record Relay(String alias, List<Term> columns) {
    static final Relay NONE = new Relay("", List.of());

    static Relay of(String alias, Select select, List<Term> selected) {
        List<String> own = From.aliasesOf(select.from());
        List<Term> columns = Stream.of(
                        selected.stream(),
                        select.terms().stream(),
                        select.from().stream().flatMap(from -> from.on().stream()))
                .flatMap(terms -> terms)
                .flatMap(Relay::subqueriesIn)
                .flatMap(subquery -> FreeAliases.columnsOf(subquery).stream())
                .filter(column -> !own.contains(((Form.Column) column.form()).alias()))
                .distinct()
                .toList();
        return columns.isEmpty() || own.isEmpty() ? NONE : new Relay(alias, columns);
    }

    private static Stream<Term> subqueriesIn(Term term) {
        List<Term> found = new ArrayList<>();
        Deque<Term> pending = new ArrayDeque<>(List.of(term));
        while (!pending.isEmpty()) {
            Term next = pending.pop();
            if (next.form() instanceof Form.Subquery) {
                found.add(next);
            } else {
                pending.addAll(next.operands());
            }
        }
        return found.stream();
    }

    /** What a subquery reads in place of a column. */
    Form.Column copyOf(Term column) {
        int position = columns.indexOf(column);
        return position < 0
                ? (Form.Column) column.form()
                : new Form.Column(alias, DerivedTable.columnName(alias, position));
    }
}
