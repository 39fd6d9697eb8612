package dev.exprtree.sql.dialect;

import dev.exprtree.sql.catalog.Collation;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import java.sql.SQLException;
import java.util.List;

/**
 * Ordinary text has the database's collation or "C", both of which compare bytes for equality. Any other becomes the
 * neutral one, as two that differ cannot meet and one that is not deterministic cannot be searched.
 */
final class PostgreSqlCollations extends Collations {
    /** Finds the root locale of ICU, which maps case as Java does. */
    static final String ROOT_LOCALE =
            "SELECT collname FROM pg_collation WHERE collname = 'und-x-icu' AND getdatabaseencoding() = 'UTF8'";

    /** Stands in place of the character set where a collation's name is that of the type {@code citext}. */
    private static final String TYPE = "type";

    private final String neutral;

    PostgreSqlCollations(String neutral) {
        this.neutral = neutral;
    }

    @Override
    public List<Column> described(String schema, String table, List<Column> columns, Inquiry inquiry)
            throws SQLException {
        List<Column> listed = withListed(columns, inquiry.rows("""
                WITH RECURSIVE c(name, id, coll) AS (
                    SELECT attname, atttypid, attcollation FROM pg_attribute
                    WHERE attrelid = to_regclass(quote_ident(?) || '.' || quote_ident(?)) AND attnum > 0
                    UNION ALL
                    SELECT name, typbasetype, coll FROM c JOIN pg_type t ON t.oid = id WHERE typtype = 'd')
                SELECT name,
                    CASE typname WHEN 'citext' THEN format('%s.citext', typnamespace::regnamespace)
                        ELSE format('%s.%I', collnamespace::regnamespace, collname) END,
                    CASE typname WHEN 'citext' THEN 'type' END
                FROM c JOIN pg_type t ON t.oid = id JOIN pg_collation o ON o.oid = coll
                WHERE typtype <> 'd' AND typcategory = 'S' AND (typname = 'citext' OR collname NOT IN ('default', 'C'))
                """, schema, table));
        return listed.stream()
                .map(column -> column.collation() == null
                        ? column
                        : new Column(
                                column.name(),
                                SqlType.of(String.class, column.type().nullable()),
                                column.declared(),
                                column.collation()))
                .toList();
    }

    @Override
    public boolean isOrdinaryExact() {
        return true;
    }

    @Override
    public boolean pads(Column column) {
        return column.declared().isPaddedText();
    }

    /** Every cast would drop the spaces. */
    @Override
    public Term padded(Column column, Term stored) {
        return text("textin(bpcharout({0}))", stored);
    }

    @Override
    public Term unpadded(Term stored) {
        return text("CAST({0} AS TEXT)", stored);
    }

    /** Without the concatenation, the planner takes one column in two collations for one key of a merge join. */
    @Override
    public Term ordinary(Term text) {
        return text("(CAST({0} AS TEXT) || '') COLLATE \"" + neutral + '"', text);
    }

    @Override
    public Term like(Column column, Term text) {
        Collation own = column.collation();
        if (own != null && TYPE.equals(own.characterSet())) {
            return text("CAST({0} AS " + own.name() + ") COLLATE \"default\"", text);
        }
        String typed = pads(column) ? "CAST({0} AS bpchar)" : "{0}";
        return text(typed + " COLLATE " + (own == null ? "\"default\"" : own.name()), text);
    }
}
