package dev.exprtree.sql.model;

import dev.exprtree.ExprException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A SELECT in a FROM clause, or the UNION ALL of several. It gains a column whenever one is asked for. */
public final class DerivedTable implements From.Item {
    private final String alias;
    private final List<Select> branches;
    private final Supplier<ExprException> ifCorrelated;
    private final Map<List<Term>, String> names = new HashMap<>();

    /** The refusal is for an engine that does not let this table read the rows of the query around it. */
    public DerivedTable(String alias, List<Select> branches, Supplier<ExprException> ifCorrelated) {
        this.alias = alias;
        this.branches = branches;
        this.ifCorrelated = ifCorrelated;
    }

    /** No two tables share a name: MariaDB looks a column up by its bare name when it moves a condition inward. */
    public static String columnName(String alias, int position) {
        return alias + "c" + position;
    }

    public String alias() {
        return alias;
    }

    @Override
    public List<String> aliases() {
        return List.of(alias);
    }

    public List<Select> branches() {
        return branches;
    }

    public ExprException refuseCorrelation() {
        return ifCorrelated.get();
    }

    /** The column that holds a term of the only branch. */
    public Term export(Term term) {
        return exportAll(List.of(term));
    }

    /** The column that holds these terms, one from each branch. */
    public Term exportAll(List<Term> terms) {
        String name = names.get(terms);
        if (name == null) {
            name = columnName(alias, names.size());
            names.put(terms, name);
            for (int i = 0; i < terms.size(); i++) {
                branches.get(i).columns().add(terms.get(i));
            }
        }
        Term column = Terms.column(alias, name, SqlType.common(terms));
        // An engine may merge this table into the query around it, and evaluate the term there.
        return terms.stream().anyMatch(Term::mayFail) ? column.failing() : column;
    }
}
