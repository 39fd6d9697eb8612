package dev.exprtree.sql.dialect;

import dev.exprtree.sql.catalog.Collation;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.model.Term;
import java.sql.SQLException;
import java.util.List;

/** Ordinary text has the connection's collation, or the exact one, which prevails wherever the two meet. */
final class MariaDbCollations extends Collations {
    @Override
    public List<Column> described(String schema, String table, List<Column> columns, Inquiry inquiry)
            throws SQLException {
        return withListed(columns, inquiry.rows("""
                SELECT column_name, collation_name, character_set_name FROM information_schema.columns
                WHERE table_schema = ? AND table_name = ?
                AND (collation_name <> @@collation_connection OR character_set_name <> 'utf8mb4')""", schema, table));
    }

    @Override
    public Term ordinary(Term text) {
        return text("CONVERT({0} USING utf8mb4)" + MariaDb.EXACT, text);
    }

    @Override
    public Term like(Column column, Term text) {
        Collation own = column.collation();
        return text(
                own == null
                        ? "CAST({0} AS CHAR)"
                        : "CONVERT({0} USING " + own.characterSet() + ") COLLATE " + own.name(),
                text);
    }
}
