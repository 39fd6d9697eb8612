package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.plan.SqlArray;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** PostgreSQL. */
final class PostgreSql extends Dialect {
    static final String NAME = "PostgreSQL";

    /** The driver takes any earlier day for {@code -infinity}. */
    private static final LocalDate FIRST_DAY = LocalDate.of(-4712, 1, 1);

    private static final Map<Temporal, String> ENDS = Map.of(
            LocalTime.MAX, "24:00:00",
            LocalDate.MAX, "infinity",
            LocalDate.MIN, "-infinity",
            LocalDateTime.MAX, "infinity",
            LocalDateTime.MIN, "-infinity",
            OffsetDateTime.MAX, "infinity",
            OffsetDateTime.MIN, "-infinity",
            Instant.MAX, "infinity",
            Instant.MIN, "-infinity");

    private final Collations collations;

    PostgreSql() {
        this("default");
    }

    private PostgreSql(String neutralCollation) {
        super(
                NAME,
                Feature.CORRELATED_DERIVED_TABLES,
                Feature.LATERAL,
                Feature.ERRORS_ABORT_TRANSACTION,
                Feature.NAMES_KEEP_COLLATION,
                Feature.ENFORCED_FOREIGN_KEYS,
                Feature.UNINDEXED_NULL_SAFE_EQUALS,
                Feature.REMOTE,
                Feature.SLOW_LONG_DECIMALS,
                Feature.STREAMS_IN_TRANSACTION);
        this.collations = new PostgreSqlCollations(neutralCollation);
    }

    @Override
    protected @Nullable String typeName(SqlType type) {
        return type.is(String.class) ? "TEXT" : type.is(byte[].class) ? "BYTEA" : super.typeName(type);
    }

    @Override
    public boolean isEndOfTime(Temporal value, SqlType type) {
        return ENDS.containsKey(value);
    }

    @Override
    public boolean holdsDay(LocalDate day, SqlType type) {
        return !day.isBefore(FIRST_DAY) && day.getYear() <= (type.is(LocalDate.class) ? 5_874_897 : 294_276);
    }

    @Override
    public String columnTypesQuery() {
        return """
                WITH RECURSIVE c(name, id, modifier) AS (
                    SELECT attname, atttypid, atttypmod FROM pg_attribute
                    WHERE attrelid = to_regclass(quote_ident(?) || '.' || quote_ident(?)) AND attnum > 0
                    UNION ALL
                    SELECT name, typbasetype, typtypmod FROM c JOIN pg_type t ON t.oid = id WHERE typtype = 'd')
                SELECT name, CASE typtype WHEN 'e' THEN 'enum' ELSE format_type(id, modifier) END
                FROM c JOIN pg_type t ON t.oid = id WHERE typtype <> 'd'""";
    }

    @Override
    public Term raise(String marker) {
        return Terms.template("CAST('" + marker + "' || random() AS INTEGER)", SqlType.of(Integer.class, true));
    }

    @Override
    public Term sortable(Term term) {
        return term.type().is(String.class) ? Terms.template("{0} COLLATE \"C\"", term.type(), term) : term;
    }

    @Override
    public Collations collations() {
        return collations;
    }

    @Override
    public KeyTokens keyTokens() {
        return KeyTokens.POSTGRESQL;
    }

    @Override
    public Dialect withCollationOf(Collations.Inquiry database) throws SQLException {
        return database.rows(PostgreSqlCollations.ROOT_LOCALE).isEmpty() ? this : new PostgreSql("und-x-icu");
    }

    /** Two collations that are both named cannot meet. */
    @Override
    public Term fromSortable(Term form) {
        return form.type().is(String.class) ? collations.ordinary(form) : form;
    }

    @Override
    public String doubtfulKeysQuery() {
        return """
        SELECT conname FROM pg_constraint k JOIN pg_class target ON target.oid = confrelid
        WHERE conrelid = to_regclass(quote_ident(?) || '.' || quote_ident(?))
        AND (relrowsecurity OR condeferrable OR NOT convalidated)""";
    }

    @Override
    public Term inList(Term value, Term list, boolean isExact) {
        return Terms.strict("{0} = ANY({1})", Boolean.class, value, list);
    }

    @Override
    public Object encodeList(List<Object> values, SqlType type) {
        String name = type.is(Double.class)
                ? "float8"
                : type.is(Float.class)
                        ? "float4"
                        : type.is(OffsetDateTime.class)
                                ? "timestamptz"
                                : String.valueOf(typeName(type)).toLowerCase(Locale.ROOT);
        return new SqlArray(
                name,
                values.stream()
                        .map(value -> value instanceof Temporal time ? textOf(time) : value)
                        .toList());
    }

    /** The driver writes an array's elements with {@code toString}. */
    private static String textOf(Temporal time) {
        String end = ENDS.get(time);
        if (end != null || time instanceof LocalTime) {
            return end != null ? end : TextForms.of(time);
        }
        int year = time.get(ChronoField.YEAR);
        String rest = TextForms.of(time).replaceFirst("^[-+]?\\d+", "");
        return String.format(Locale.ROOT, "%04d", time.get(ChronoField.YEAR_OF_ERA)) + rest + (year > 0 ? "" : " BC");
    }

    /** Without the OFFSET, the planner would copy the value to each use. */
    @Override
    public NamedValue named(String alias, Term value) {
        return NamedValue.of(alias + ".v", value, "(SELECT {1} FROM (SELECT {0} AS v OFFSET 0) " + alias + ")");
    }

    @Override
    public String searchPathQuery() {
        return """
                SELECT current_database(), name FROM unnest(current_schemas(true)) WITH ORDINALITY AS p(name, place)
                WHERE name <> 'pg_catalog' OR name = current_schema() ORDER BY place""";
    }
}
