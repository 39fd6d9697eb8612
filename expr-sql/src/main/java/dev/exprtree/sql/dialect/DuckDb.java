package dev.exprtree.sql.dialect;

import dev.exprtree.ExprException;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.plan.SqlArray;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** DuckDB. */
final class DuckDb extends Dialect {
    static final String NAME = "DuckDB";
    private static final String RAISE = "CAST(error(";
    /** The collations of languages differ from the binary one in their order, and hardly in their equality. */
    private static final String COLLATION_NAME =
            "CASE WHEN {0} = 'Á' THEN 'NOCASE.NOACCENT' WHEN {0} = 'A' THEN 'NOCASE'"
                    + " WHEN {0} = 'á' THEN 'NOACCENT' WHEN {0} < 'B' THEN 'POSIX' END";

    private static final int MOST_DIGITS = 38;
    private static final int LAST_YEAR = 5_881_580;
    private static final int USUAL_SCALE = 10;

    private static final long NANOS_PER_DAY = 86_400_000_000_000L;

    /** The driver reads an infinity as the number that stands for it. */
    private static final Map<Object, String> ENDS = Map.of(
            LocalDate.ofEpochDay(Integer.MAX_VALUE), "infinity",
            LocalDate.ofEpochDay(-Integer.MAX_VALUE), "-infinity",
            sinceEpoch(Long.MAX_VALUE, ChronoUnit.MICROS), "infinity",
            sinceEpoch(-Long.MAX_VALUE, ChronoUnit.MICROS), "-infinity");

    private static final Map<Object, String> NANOSECOND_ENDS = Map.of(
            sinceEpoch(Long.MAX_VALUE, ChronoUnit.NANOS), "infinity",
            sinceEpoch(-Long.MAX_VALUE, ChronoUnit.NANOS), "-infinity");

    DuckDb() {
        super(
                NAME,
                Feature.CORRELATED_DERIVED_TABLES,
                Feature.LATERAL,
                Feature.ERRORS_ABORT_TRANSACTION,
                Feature.UNSTOPPABLE_PREPARE,
                Feature.COLLATIONS_CLASH,
                Feature.JULIAN_TYPED_DATES,
                Feature.INSTANTS_READ_IN_UTC,
                Feature.ROUNDS_MIXED_SCALES,
                Feature.CONSTANT_CORRELATED_LIMITS,
                Feature.UNCHECKED_GETTERS,
                Feature.ENFORCED_FOREIGN_KEYS,
                Feature.SCALED_PARAMETERS);
    }

    @Override
    protected @Nullable String typeName(SqlType type) {
        if (type.is(BigDecimal.class)) {
            if (type.scale() > MOST_DIGITS) {
                throw tooLong("one with " + type.scale() + " after the point");
            }
            return "DECIMAL(" + MOST_DIGITS + ", "
                    + (type.scale() == SqlType.UNKNOWN_SCALE ? USUAL_SCALE : type.scale()) + ")";
        }
        return type.hasNanoseconds() ? "TIMESTAMP_NS" : super.typeName(type);
    }

    private static LocalDateTime sinceEpoch(long amount, ChronoUnit unit) {
        return LocalDate.EPOCH.atStartOfDay().plus(amount, unit);
    }

    /** The driver converts dates through a calendar that moves old ones, so they go as text. */
    @Override
    public Object encode(Object value) {
        if (value instanceof BigDecimal decimal) {
            return fitting(decimal);
        }
        return value instanceof Temporal ? textOf(value) : value;
    }

    /** The driver binds a longer decimal as NULL. */
    private static BigDecimal fitting(BigDecimal decimal) {
        BigDecimal shortest = digits(decimal) > MOST_DIGITS ? decimal.stripTrailingZeros() : decimal;
        if (digits(shortest) > MOST_DIGITS) {
            throw tooLong(decimal.toString());
        }
        return shortest.scale() < 0 ? shortest.setScale(0, RoundingMode.UNNECESSARY) : shortest;
    }

    private static ExprException tooLong(String decimal) {
        return new ExprException("DuckDB holds decimals of at most " + MOST_DIGITS + " digits, and not " + decimal
                + ". Round it first.");
    }

    private static long digits(BigDecimal decimal) {
        return Math.max(0L, (long) decimal.precision() - decimal.scale()) + Math.max(0, decimal.scale());
    }

    private static String textOf(Object value) {
        Object local = value instanceof OffsetDateTime zoned ? zoned.toLocalDateTime() : value;
        String end = ENDS.get(local);
        end = end != null ? end : NANOSECOND_ENDS.get(local);
        String text = end != null ? end : TextForms.of(value);
        return value instanceof Temporal && text.startsWith("+") ? text.substring(1) : text;
    }

    @Override
    public boolean isEndOfTime(Temporal value, SqlType type) {
        Object local = value instanceof Instant instant && Math.abs(instant.getEpochSecond()) < Long.MAX_VALUE / 999_999
                ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC)
                : value instanceof OffsetDateTime inUtc ? inUtc.toLocalDateTime() : value;
        return (type.hasNanoseconds() ? NANOSECOND_ENDS : ENDS).containsKey(local);
    }

    @Override
    public boolean holdsDay(LocalDate day, SqlType type) {
        if (type.is(LocalDate.class)) {
            return Math.abs(day.toEpochDay()) < Integer.MAX_VALUE;
        }
        return Math.abs(day.toEpochDay())
                < Long.MAX_VALUE / (type.hasNanoseconds() ? NANOS_PER_DAY : NANOS_PER_DAY / 1_000);
    }

    @Override
    public int usualScale() {
        return USUAL_SCALE;
    }

    @Override
    public int mostDecimalDigits() {
        return MOST_DIGITS;
    }

    @Override
    public Term parameter(Term bind, boolean isCompared) {
        return super.parameter(
                bind, isCompared && !Temporal.class.isAssignableFrom(bind.type().javaClass()));
    }

    /** The optimiser fails on comparing a CASE of constant texts that it finds always null. A call hides the CASE. */
    @Override
    protected String printed(String template, SqlType type) {
        return template.startsWith("CASE ") && type.is(String.class) && type.nullable()
                ? "ltrim(" + template + ", '')"
                : template;
    }

    @Override
    public boolean holdsYear(int year) {
        return Math.abs(year) <= LAST_YEAR;
    }

    @Override
    public Term raise(String marker) {
        return Terms.template(RAISE + "'" + marker + "') AS INTEGER)", SqlType.of(Integer.class, true));
    }

    /**
     * A window takes no volatile function in its keys. Casting the marker to a number also fails and quotes it, and a
     * column in that text keeps the planner from trying it early.
     */
    @Override
    public Term windowKey(Term term) {
        if (!term.mayFail()) {
            return term;
        }
        List<Term> columns = new ArrayList<>();
        Term same = term.replaceColumns(column -> {
            columns.add(column);
            return column;
        });
        if (columns.isEmpty()) {
            // It is the same for every row, so any constant serves.
            return term.contains(Form.Subquery.class) ? same : Terms.ONE;
        }
        return raisingByCast(same, columns.get(0));
    }

    private static Term raisingByCast(Term term, Term column) {
        if (term.form() instanceof Form.Template own && own.text().startsWith(RAISE)) {
            String marker = own.text().substring(RAISE.length(), own.text().indexOf(')'));
            return Terms.template("CAST(concat(" + marker + ", hash({0})) AS INTEGER)", term.type(), column)
                    .failing();
        } else if (!term.mayFail() || term.form() instanceof Form.Subquery) {
            return term;
        }
        List<Term> operands = term.operands().stream()
                .map(operand -> raisingByCast(operand, column))
                .toList();
        return new Term(term.form(), term.type(), operands).failing();
    }

    /** The setting default_order can make a key with no direction descend. */
    @Override
    protected String ascending() {
        return " ASC";
    }

    @Override
    public Collations collations() {
        return new ProbedCollations(this, COLLATION_NAME);
    }

    @Override
    public KeyTokens keyTokens() {
        return KeyTokens.DUCKDB;
    }

    /** A column or the whole database may have a collation, and functions hand it on. */
    @Override
    public Term comparable(Term term) {
        return term.type().is(String.class) && !term.isBind() ? collations().ordinary(term) : term;
    }

    @Override
    public Term inList(Term value, Term list, boolean isExact) {
        return Terms.enclosure(Terms.strict(
                "{0} IN (SELECT unnest(CAST({1} AS " + typeName(list.type()) + "[])))",
                Boolean.class,
                isExact ? comparable(value) : value,
                list));
    }

    @Override
    public Object encodeList(List<Object> values, SqlType type) {
        return new SqlArray(
                "VARCHAR", values.stream().<Object>map(DuckDb::textOf).toList());
    }

    /** A subquery would be computed for every row, whatever guards it. A list comprehension is not. */
    @Override
    public NamedValue named(String alias, Term value) {
        return NamedValue.inLambda(alias, value, "([{1} FOR " + alias + " IN [{0}]])[1]");
    }

    @Override
    public String searchPathQuery() {
        return """
                SELECT database_name, schema_name FROM duckdb_schemas()
                WHERE in_search_path(database_name, schema_name) AND database_name <> 'system'
                ORDER BY database_name <> 'temp' ASC, list_position(current_schemas(false), schema_name) ASC NULLS LAST,
                    database_name <> current_database() ASC""";
    }
}
