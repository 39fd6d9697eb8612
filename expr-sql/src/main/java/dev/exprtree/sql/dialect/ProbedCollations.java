package dev.exprtree.sql.dialect;

import dev.exprtree.sql.catalog.Collation;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * For SQLite and DuckDB, whose catalogs name no collations. A union has the collation of its first branch, so a column
 * can be asked how it compares without reading a row, in a view too. This only serves indexes and keys: comparisons
 * name the binary collation whatever is found.
 */
final class ProbedCollations extends Collations {
    private static final String BINARY = "\"binary\"";

    private final Dialect dialect;
    private final String naming;

    /**
     * Prepares to ask an engine.
     *
     * @param naming the name of the collation in which <code>{0}</code>, which is 'a', is compared; NULL for binary
     */
    ProbedCollations(Dialect dialect, String naming) {
        this.dialect = dialect;
        this.naming = naming;
    }

    @Override
    public List<Column> described(String schema, String table, List<Column> columns, Inquiry inquiry) {
        List<Column> texts = columns.stream().filter(this::mayHoldText).toList();
        if (texts.isEmpty()) {
            return columns;
        }
        StringJoiner names = new StringJoiner(", ");
        StringJoiner own = new StringJoiner(", ");
        for (int i = 0; i < texts.size(); i++) {
            names.add(naming.replace("{0}", "c" + i));
            own.add("t." + dialect.quote(texts.get(i).name()) + " AS c" + i);
        }
        String source = (schema.isEmpty() ? "" : dialect.quote(schema) + ".") + dialect.quote(table);
        List<@Nullable String> found;
        try {
            found = inquiry.rows("SELECT " + names + " FROM (SELECT " + own + " FROM " + source
                            + " t WHERE 1 = 0 UNION ALL SELECT "
                            + String.join(", ", Collections.nCopies(texts.size(), "'a'")) + ") p")
                    .get(0);
        } catch (SQLException unknownCollation) {
            // The table names a collation that this connection lacks, which only its keys need.
            return columns;
        }
        return columns.stream()
                .map(column -> {
                    String name = texts.contains(column) ? found.get(texts.indexOf(column)) : null;
                    return name == null ? column : column.withCollation(new Collation(name, null));
                })
                .toList();
    }

    private boolean mayHoldText(Column column) {
        return column.type().is(String.class)
                || (dialect.has(Feature.LOOSE_TYPES)
                        && (column.type().is(Object.class) || column.type().is(UUID.class)));
    }

    @Override
    public Term ordinary(Term text) {
        return collated(text, BINARY);
    }

    @Override
    public Term like(Column column, Term text) {
        Collation own = column.collation();
        return collated(text, own == null ? BINARY : own.name());
    }

    private static Term collated(Term term, String name) {
        return Terms.template("{0} COLLATE " + name, term.type(), term);
    }
}
