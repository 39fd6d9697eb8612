package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.plan.SqlArray;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.Temporal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** H2. */
class H2 extends Dialect {
    static final String NAME = "H2";

    H2() {
        super(
                NAME,
                Feature.ENFORCED_FOREIGN_KEYS,
                Feature.SEARCHES_LISTS_LINEARLY,
                Feature.SCALED_PARAMETERS,
                Feature.NANOSECONDS,
                Feature.UNSTOPPABLE_PREPARE,
                Feature.HIDES_INVISIBLE_COLUMNS,
                Feature.CANCELS_BY_SESSION);
    }

    @Override
    protected @Nullable String typeName(SqlType type) {
        // Without a precision, each of these rounds.
        if (type.is(BigDecimal.class)) {
            return type.scale() == SqlType.UNKNOWN_SCALE
                    ? "DECFLOAT"
                    : "NUMERIC(" + (type.scale() + 1000) + ", " + type.scale() + ")";
        } else if (type.is(OffsetDateTime.class)) {
            return "TIMESTAMP(9) WITH TIME ZONE";
        }
        return type.is(LocalTime.class)
                ? "TIME(9)"
                : type.is(LocalDateTime.class) ? "TIMESTAMP(9)" : super.typeName(type);
    }

    /** In Oracle mode the type that is named DATE has a time of day, and only a literal has the real one. */
    @Override
    public Term cast(Term term, SqlType type) {
        if (type.is(LocalDate.class) && installation() instanceof H2Installation h2 && h2.isOracle()) {
            return Terms.template(
                    "dateadd(DAY, datediff(DAY, DATE '1970-01-01', CAST({0} AS TIMESTAMP(9))), DATE '1970-01-01')",
                    type.withNullable(term.nullable()), term);
        }
        return super.cast(term, type);
    }

    /** H2 parses a derived table again from its own printing of it, which leaves EXISTS without its parentheses. */
    @Override
    public Term comparable(Term term) {
        boolean mayBeExists = term.type().is(Boolean.class) && !term.nullable() && term.contains(Form.Subquery.class);
        return mayBeExists ? Terms.cases(List.of(term), List.of(Terms.TRUE, Terms.FALSE)) : term;
    }

    /** H2 folds arithmetic on constant nulls to a null of no type, which SUM refuses. */
    @Override
    public Term typed(Term term) {
        return term.nullable()
                        && Number.class.isAssignableFrom(term.type().javaClass())
                        && !term.contains(Form.Column.class)
                        && !term.contains(Form.Subquery.class)
                ? cast(term, term.type())
                : term;
    }

    /** H2 takes a CASE whose only result is null for text. */
    @Override
    public Term nullAfter(Term failure, SqlType type) {
        Term nothing = super.nullAfter(failure, type);
        return cast(nothing, nothing.type());
    }

    @Override
    public Term raise(String marker) {
        return Terms.template("CAST(SIGNAL('45000', '" + marker + "') AS INTEGER)", SqlType.of(Integer.class, true));
    }

    @Override
    public Collations collations() {
        return new H2Collations(false);
    }

    @Override
    public KeyTokens keyTokens() {
        return KeyTokens.H2;
    }

    @Override
    public Dialect withCollationOf(Collations.Inquiry database) throws SQLException {
        return database.rows(H2Collations.COLLATED).isEmpty() ? this : new CollatedH2();
    }

    @Override
    public Term inList(Term value, Term list, boolean isExact) {
        String array = goesAsText(list.type()) ? "CAST({1} AS " + typeName(list.type()) + " ARRAY)" : "{1}";
        if (goesAsText(list.type())
                && installation() instanceof H2Installation h2
                && h2.version().isBefore(2, 2)) {
            // There, ANY of anything but a bare parameter is the aggregate.
            return Terms.unlessNull(
                    value, Terms.strict("array_contains(" + array + ", {0})", Boolean.class, value, list));
        }
        return Terms.strict("{0} = ANY(" + array + ")", Boolean.class, value, list);
    }

    @Override
    public Object encodeList(List<Object> values, SqlType type) {
        return goesAsText(type)
                ? new SqlArray(
                        "VARCHAR", values.stream().<Object>map(TextForms::of).toList())
                : new SqlArray(String.valueOf(typeName(type)), values);
    }

    /** The driver passes the dates and times of an array through the JVM's zone, and rounds some. */
    private static boolean goesAsText(SqlType type) {
        return Temporal.class.isAssignableFrom(type.javaClass());
    }

    @Override
    public int longestList() {
        return 65_536;
    }

    /** No table in FROM can read the outer row, so the value goes through a variable of the session, which has no type. */
    @Override
    public @Nullable NamedValue named(String alias, Term value) {
        String typeName = typeName(value.type());
        if (typeName == null || value.type().hasUnknownScale()) {
            return null;
        }
        String variable = "@exprtree_" + alias;
        return NamedValue.of(
                "CAST(" + variable + " AS " + typeName + ")",
                value,
                "CASE WHEN (SET(" + variable + ", {0}) IS NULL) IS NOT NULL THEN {1} END");
    }

    @Override
    public String doubtfulKeysQuery() {
        return """
                SELECT CONSTRAINT_NAME FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS
                WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND ENFORCED = 'NO'""";
    }

    @Override
    public String searchPathQuery() {
        return """
                SELECT CATALOG_NAME, SCHEMA_NAME FROM (
                    SELECT CATALOG_NAME, SCHEMA_NAME, CASE WHEN SCHEMA_NAME = CURRENT_SCHEMA THEN -1
                        ELSE LOCATE('"' || SCHEMA_NAME || '"', CURRENT_PATH) END AS PLACE
                    FROM INFORMATION_SCHEMA.SCHEMATA) S
                WHERE PLACE <> 0 ORDER BY PLACE""";
    }

    @Override
    public List<List<@Nullable String>> unlistedColumns(String schema, String table, Collations.Inquiry database)
            throws SQLException {
        return database.rows("""
                SELECT COLUMN_NAME, DATA_TYPE_SQL(TABLE_SCHEMA, TABLE_NAME, 'TABLE', DTD_IDENTIFIER), IS_NULLABLE, NULL
                FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?
                ORDER BY ORDINAL_POSITION""", schema, table);
    }
}
