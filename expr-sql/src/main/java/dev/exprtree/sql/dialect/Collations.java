package dev.exprtree.sql.dialect;

import dev.exprtree.sql.catalog.Collation;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes text out of a column's collation, and into it. An engine's <em>ordinary</em> text is what its parameters and casts
 * give: any two such texts can meet in one expression, and {@link Dialect#comparable} makes them exact. A column has a
 * {@link Collation} only if its text is of another kind. The defaults are for an engine with no other kind.
 */
public class Collations {
    static final Collations NONE = new Collations();

    /** Runs a query about the catalog, and gives its rows as text. */
    public interface Inquiry {
        List<List<@Nullable String>> rows(String sql, String... parameters) throws SQLException;
    }

    /** The columns of a table, with their collations. */
    public List<Column> described(String schema, String table, List<Column> columns, Inquiry inquiry)
            throws SQLException {
        return columns;
    }

    /** Whether {@code =} on ordinary text is Java's. */
    public boolean isOrdinaryExact() {
        return false;
    }

    /** Whether the column's values load with spaces at their end that the engine's comparisons ignore. */
    public boolean pads(Column column) {
        return false;
    }

    /** The value of a column that {@link #pads}, with its spaces. */
    public Term padded(Column column, Term stored) {
        return stored;
    }

    /** The value of a column that {@link #pads}, without its spaces. */
    public Term unpadded(Term stored) {
        return stored;
    }

    /** Text of any collation as ordinary text. */
    public Term ordinary(Term text) {
        return text;
    }

    /** Ordinary text as the column compares it. Texts that were the same stay equal. */
    public Term like(Column column, Term text) {
        return text;
    }

    static Term text(String template, Term operand) {
        return Terms.strict(template, String.class, operand);
    }

    /** Gives the columns their collations, from rows of a column's name, the collation and the character set. */
    static List<Column> withListed(List<Column> columns, List<List<@Nullable String>> rows) {
        Map<@Nullable String, Collation> listed = new HashMap<>();
        rows.forEach(row -> listed.put(row.get(0), new Collation(Objects.requireNonNull(row.get(1)), row.get(2))));
        return columns.stream()
                .map(column -> column.withCollation(listed.get(column.name())))
                .toList();
    }
}
