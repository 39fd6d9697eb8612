package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.Likeness;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** SQLite. */
final class Sqlite extends Dialect {
    static final String NAME = "SQLite";

    /** Times are text in many spellings; these give the one of {@link TextForms}, keeping every digit of a fraction. */
    private static final String TIMESTAMP = "@shortestTime(@timeWithFraction({0}))";

    private static final String TIME = "rtrim(rtrim(time(substr({0}, 1, 8)) || '.' || substr({0}, 10), '0'), '.')";

    private static final int FRACTION_BITS = 52;

    Sqlite() {
        super(
                NAME,
                Feature.CORRELATED_DERIVED_TABLES,
                Feature.LOOSE_TYPES,
                Feature.NAMES_KEEP_COLLATION,
                Feature.NANOSECONDS,
                Feature.UNCHECKED_GETTERS,
                Feature.SCALED_PARAMETERS,
                Feature.LOCK_WAITS_IGNORE_CANCEL);
    }

    @Override
    protected @Nullable String typeName(SqlType type) {
        if (type.is(Double.class) || type.is(Float.class)) {
            return "REAL";
        }
        return type.isIntegral()
                ? "INTEGER"
                : type.is(BigDecimal.class) ? "NUMERIC" : type.is(String.class) ? "TEXT" : null;
    }

    @Override
    public Term cast(Term term, SqlType type) {
        return type.is(LocalDate.class) && term.type().is(LocalDateTime.class)
                ? Terms.strict("substr({0}, 1, 10)", LocalDate.class, term)
                : super.cast(term, type);
    }

    @Override
    public boolean holdsYear(int year) {
        return TextForms.hasFourDigits(year);
    }

    @Override
    public Object encode(Object value) {
        if (value instanceof Byte number) {
            // The driver would bind it as text.
            return number.intValue();
        }
        return value instanceof Temporal || value instanceof UUID || value instanceof BigDecimal
                ? TextForms.of(value)
                : value;
    }

    @Override
    public Term parameter(Term bind, boolean isCompared) {
        return bind.type().is(BigDecimal.class) ? cast(bind, bind.type()) : bind;
    }

    @Override
    public Term raise(String marker) {
        return Terms.template("json_extract('0', '" + marker + "' || random())", SqlType.of(Integer.class, true));
    }

    @Override
    public Term comparable(Term term) {
        SqlType type = term.type();
        if (term.isBind() || (type.is(LocalDateTime.class) && term.form() instanceof Form.Reading)) {
            return term;
        } else if (type.is(BigDecimal.class) && term.isColumn()) {
            return Terms.reading(spell("decimalOfReal", type, term), Likeness.CLOSE, term);
        } else if (type.is(BigDecimal.class)
                && term.form() instanceof Form.Reading reading
                && reading.likeness().comparesAlike()) {
            return comparable(term.operands().get(1));
        } else if (type.is(LocalDateTime.class) || type.is(LocalTime.class)) {
            return new Expansion(this, type, null).of(type.is(LocalTime.class) ? TIME : TIMESTAMP, List.of(term));
        }
        // A column may be declared NOCASE or RTRIM, and the metadata does not say.
        return type.is(String.class) ? Terms.template("{0} COLLATE BINARY", type, term) : term;
    }

    @Override
    public Collations collations() {
        return new ProbedCollations(this, "CASE WHEN {0} = 'A' THEN 'NOCASE' WHEN {0} = 'a ' THEN 'RTRIM' END");
    }

    @Override
    public KeyTokens keyTokens() {
        return KeyTokens.SQLITE;
    }

    @Override
    public Term inList(Term value, Term list, boolean isExact) {
        if (isBinaryFraction(list.type())) {
            return Terms.strict(
                    "{0} IN (SELECT (value ->> 0) * pow(2, value ->> 1) FROM json_each({1}))",
                    Boolean.class, value, list);
        }
        return Terms.strict(
                "{0} IN (SELECT value FROM json_each({1}))", Boolean.class, isExact ? comparable(value) : value, list);
    }

    @Override
    public Object encodeList(List<Object> values, SqlType type) {
        if (!isBinaryFraction(type)) {
            return TextForms.jsonArray(values);
        }
        StringJoiner pairs = new StringJoiner(",", "[", "]");
        for (Object value : values) {
            double number = ((Number) value).doubleValue();
            if (!Double.isNaN(number)) {
                int exponent = Math.max(Math.getExponent(number), Double.MIN_EXPONENT) - FRACTION_BITS;
                pairs.add("[" + (long) Math.scalb(number, -exponent) + "," + exponent + "]");
            }
        }
        return pairs.toString();
    }

    /** Some versions read decimal digits as the wrong double, so these are listed as a whole number and a power of two. */
    private static boolean isBinaryFraction(SqlType type) {
        return type.is(Double.class) || type.is(Float.class);
    }

    /** The driver looks for keys in the table's definition with regular expressions. */
    @Override
    public String primaryKeyQuery() {
        return "SELECT pk AS KEY_SEQ, name AS COLUMN_NAME FROM pragma_table_info(?) WHERE pk > 0";
    }

    /** The driver mixes the columns of keys that have no name. */
    @Override
    public String foreignKeysQuery() {
        return """
                SELECT k.id AS FK_NAME, k.seq + 1 AS KEY_SEQ, k."from" AS FKCOLUMN_NAME, k."to" AS PKCOLUMN_NAME,
                    t.name AS PKTABLE_NAME, NULL AS PKTABLE_CAT
                FROM pragma_foreign_key_list(?) k JOIN sqlite_master t ON t.name = k."table" COLLATE NOCASE
                ORDER BY k.id, k.seq""";
    }

    /** It reads a few rows, and none of a view, whose first may be costly. */
    @Override
    public String timedDateQuery(String table, String column) {
        return "SELECT 1 FROM (SELECT t." + quote(column) + " AS v FROM " + quote(table)
                + " t LIMIT (SELECT 1000 * count(*) FROM sqlite_master WHERE type = 'table' AND name = ?))"
                + " WHERE v < '' OR length(v) > 10";
    }

    @Override
    protected String noLimit() {
        return " LIMIT -1";
    }

    @Override
    public NamedValue named(String alias, Term value) {
        return NamedValue.of(alias + ".v", value, "(SELECT {1} FROM (SELECT {0} AS v) " + alias + ")");
    }

    @Override
    public List<List<@Nullable String>> unlistedColumns(String schema, String table, Collations.Inquiry database)
            throws SQLException {
        return database.rows("""
                SELECT name, type, iif("notnull", 'NO', 'YES'), iif(pk > 0, 'PRI', NULL) FROM pragma_table_xinfo(?)
                WHERE hidden <> 1""", table);
    }
}
