package dev.exprtree.sql.model;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the tables that a part of a statement reads and does not itself declare. */
public final class FreeAliases {
    // An alias is unique in its statement, so scopes need no tracking.
    private final Set<String> read = new HashSet<>();
    private final Set<String> declared = new HashSet<>();

    private final Set<String> readAsText = new HashSet<>();

    private final Set<Term> columns = new LinkedHashSet<>();

    private final Set<Term> visited = new HashSet<>();

    private FreeAliases() {}

    /** The columns that a term reads of tables that it does not declare. */
    public static List<Term> columnsOf(Term term) {
        FreeAliases walk = new FreeAliases();
        walk.visit(term);
        return walk.columns.stream()
                .filter(column -> !walk.declared.contains(((Form.Column) column.form()).alias()))
                .toList();
    }

    /** Whether a term reads a text column of a table that it does not declare. */
    public static boolean holdText(Term term) {
        FreeAliases walk = new FreeAliases();
        walk.visit(term);
        return !walk.declared.containsAll(walk.readAsText);
    }

    public static Set<String> of(Term term) {
        FreeAliases walk = new FreeAliases();
        walk.visit(term);
        return walk.result();
    }

    public static Set<String> of(DerivedTable table) {
        FreeAliases walk = new FreeAliases();
        table.branches().forEach(walk::visit);
        return walk.result();
    }

    private Set<String> result() {
        read.removeAll(declared);
        return read;
    }

    private void visit(Term term) {
        if (!term.operands().isEmpty() && !visited.add(term)) {
            return;
        }
        if (term.form() instanceof Form.Column column) {
            read.add(column.alias());
            columns.add(term);
            if (term.type().is(String.class)) {
                readAsText.add(column.alias());
            }
        } else if (term.form() instanceof Form.Subquery subquery) {
            visit(subquery.select());
        }
        for (Term operand : term.operands()) {
            visit(operand);
        }
    }

    private void visit(Select select) {
        select.terms().forEach(this::visit);
        select.from().forEach(this::visit);
    }

    private void visit(From from) {
        declared.addAll(from.item().aliases());
        from.on().forEach(this::visit);
        if (from.item() instanceof DerivedTable table) {
            table.branches().forEach(this::visit);
        } else if (from.item() instanceof From.Nested nested) {
            nested.items().forEach(this::visit);
        }
    }
}
