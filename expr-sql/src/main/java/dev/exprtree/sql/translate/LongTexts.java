package dev.exprtree.sql.translate;

import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.FreeAliases;
import dev.exprtree.sql.model.Term;
import java.util.List;
import java.util.stream.Stream;

/** For an engine that sorts by the start of a text: finds the keys that may be longer, for the statement to allow for. */
record LongTexts(SqlTranslation translation) {
    /** The exact form of a key by which rows are sorted or grouped. */
    Term sorted(Term key, Term exact) {
        return isLong(key) ? new Term(new Form.LongText(), exact.type(), List.of(exact)) : exact;
    }

    /** The exact form of a key of PARTITION BY. Its order means nothing, so a digest serves at any length. */
    Term partitioned(Term key, Term exact) {
        return isLong(key) && translation.comparisons().isExact(key)
                ? translation.dialect().spell("digest", exact.type(), exact)
                : sorted(key, exact);
    }

    private boolean isLong(Term key) {
        int longest = translation.dialect().longestSortedText();
        if (longest == Integer.MAX_VALUE || !key.type().is(String.class)) {
            return false;
        }
        return key.contains(Form.Bind.class)
                || key.contains(Form.Subquery.class)
                || FreeAliases.columnsOf(key).stream().mapToLong(this::length).sum() > longest;
    }

    /** A derived table's column may be made of any that were read. */
    private long length(Term term) {
        Column column = translation.column(term);
        return (column != null ? Stream.of(column) : translation.columns())
                .filter(each -> each.type().is(String.class))
                .mapToLong(each -> each.declared().size() > 0 ? each.declared().size() : Integer.MAX_VALUE)
                .sum();
    }
}
