package dev.exprtree.sql.dialect;

import dev.exprtree.sql.catalog.Collation;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import java.util.List;

/** A column can differ only by its type. A collation holds for the whole database, and then no text is exact. */
final class H2Collations extends Collations {
    /** Finds a row if SET COLLATION or IGNORECASE makes the database compare text in another way than Java. */
    static final String COLLATED = "SELECT 1 WHERE CAST('a' AS VARCHAR) < 'B' OR U&'\\FF5E' < U&'\\+01F600'";

    private static final Collation IGNORING_CASE = new Collation("VARCHAR_IGNORECASE", null);
    private static final Collation OF_DATABASE = new Collation("VARCHAR", null);

    private final boolean isCollated;

    H2Collations(boolean isCollated) {
        this.isCollated = isCollated;
    }

    @Override
    public List<Column> described(String schema, String table, List<Column> columns, Inquiry inquiry) {
        return columns.stream().map(this::described).toList();
    }

    private Column described(Column column) {
        if (column.declared().name().equalsIgnoreCase(IGNORING_CASE.name())) {
            SqlType text = SqlType.of(String.class, column.type().nullable());
            return new Column(column.name(), text, column.declared(), IGNORING_CASE);
        }
        return isCollated && column.type().is(String.class) ? column.withCollation(OF_DATABASE) : column;
    }

    @Override
    public boolean isOrdinaryExact() {
        return !isCollated;
    }

    @Override
    public boolean pads(Column column) {
        return column.declared().isPaddedText();
    }

    /** A union drops the spaces. */
    @Override
    public Term padded(Column column, Term stored) {
        return text("rpad({0}, " + column.declared().size() + ")", stored);
    }

    /** Oracle mode has no empty text, so a blank keeps one space there. */
    @Override
    public Term unpadded(Term stored) {
        return text("COALESCE(rtrim({0}), substring({0}, 1, 1))", stored);
    }

    /** Under IGNORECASE, a cast to VARCHAR is one to VARCHAR_IGNORECASE. */
    @Override
    public Term ordinary(Term text) {
        return text("substring({0}, 1)", text);
    }

    @Override
    public Term like(Column column, Term text) {
        if (pads(column)) {
            return unpadded(text);
        }
        return IGNORING_CASE.equals(column.collation()) ? text("CAST({0} AS VARCHAR_IGNORECASE)", text) : text;
    }
}
