package dev.exprtree.spark;

import dev.exprtree.ExprException;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.Feature;
import dev.exprtree.sql.dialect.NamedValue;
import dev.exprtree.sql.dialect.TextForms;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Spark SQL. A timestamp is computed with as TIMESTAMP_NTZ, which the session's time zone does not touch. */
final class SparkDialect extends Dialect {
    private static final int MOST_DIGITS = 38;
    private static final int USUAL_SCALE = 18;
    private static final Map<Class<?>, String> TYPE_NAMES = Map.of(
            Float.class, "FLOAT",
            Double.class, "DOUBLE",
            String.class, "STRING",
            UUID.class, "STRING",
            LocalDateTime.class, "TIMESTAMP_NTZ",
            OffsetDateTime.class, "TIMESTAMP_LTZ",
            byte[].class, "BINARY");

    SparkDialect() {
        super(
                "Spark",
                Feature.CORRELATED_DERIVED_TABLES,
                Feature.LATERAL,
                Feature.UNORDERED_CORRELATED_LIMITS,
                Feature.RESTRICTED_SUBQUERIES,
                Feature.UNSORTABLE_HAVING,
                Feature.DROPS_FAILING_TESTS);
    }

    /** Spark replaces <code>${name}</code> by a setting anywhere in a statement, and that cannot be escaped. */
    static String quoted(String identifier) {
        if (identifier.contains("${")) {
            throw new ExprException("Spark SQL cannot name '" + identifier + "', as it holds '${'. Rename it.");
        }
        return '`' + identifier.replace("`", "``") + '`';
    }

    @Override
    public String quote(String identifier) {
        return quoted(identifier);
    }

    @Override
    public @Nullable String spelling(String operation) {
        String own = SparkSpellings.find(operation);
        return own != null || operation.equals("scaleOf") ? own : super.spelling(operation);
    }

    @Override
    protected @Nullable String typeName(SqlType type) {
        if (type.is(BigDecimal.class)) {
            return decimal(MOST_DIGITS, type.scale() == SqlType.UNKNOWN_SCALE ? USUAL_SCALE : type.scale());
        }
        return TYPE_NAMES.getOrDefault(type.javaClass(), super.typeName(type));
    }

    private static String decimal(int digits, int scale) {
        return "DECIMAL(" + Math.min(digits, MOST_DIGITS) + ", " + scale + ")";
    }

    @Override
    public Term cast(Term term, SqlType type) {
        SqlType from = term.type();
        SqlType result = type.withNullable(term.nullable());
        boolean isNull = term.form() instanceof Form.Template own && own.text().equals("NULL");
        if (type.is(BigDecimal.class) && (isNull || from.isIntegral())) {
            // A needlessly wide decimal costs the results that it enters their digits after the point.
            int scale = Math.max(0, type.scale());
            return Terms.template(
                    "CAST({0} AS " + decimal(scale + (isNull ? 1 : from.is(Long.class) ? 19 : 10), scale) + ")",
                    result,
                    term);
        } else if (from.is(OffsetDateTime.class) && !type.is(OffsetDateTime.class)) {
            return cast(spell("utc", SqlType.of(LocalDateTime.class, term.nullable()), term), type);
        } else if (from.is(LocalDateTime.class) && type.is(OffsetDateTime.class)) {
            return spell("instantOf", result, term);
        }
        return super.cast(term, type);
    }

    /** Spark writes an argument into the statement as a literal, and an instant as the session's ambiguous local time. */
    @Override
    public Object encode(Object value) {
        if (value instanceof LocalDate date && !holdsYear(date.getYear())) {
            throw new ExprException("Spark cannot hold the date " + date + ". Use one nearer to the present.");
        }
        return value instanceof OffsetDateTime || value instanceof UUID ? TextForms.of(value) : value;
    }

    /** A timestamp is a long of microseconds. */
    @Override
    public boolean holdsYear(int year) {
        return Math.abs(year) <= 290_000;
    }

    @Override
    public Term parameter(Term bind, boolean isCompared) {
        return bind.type().is(OffsetDateTime.class) ? cast(bind, bind.type()) : bind;
    }

    @Override
    public Term raise(String marker) {
        return Terms.template("CAST(raise_error('" + marker + "') AS INTEGER)", SqlType.of(Integer.class, true));
    }

    /** Catalyst drops the tests of a CASE that can only be null. Text can be cast to any type. */
    @Override
    public Term nullAfter(Term failure, SqlType type) {
        String typeName =
                type.is(BigDecimal.class) ? decimal(1, 0) : Objects.requireNonNullElse(typeName(type), "STRING");
        return Terms.template("CAST(CAST({0} AS STRING) AS " + typeName + ")", type.withNullable(true), failure);
    }

    /** Listed values reach the scan, where they prune files and partitions. */
    @Override
    public int mostListed() {
        return 1_000;
    }

    @Override
    public Term inList(Term value, Term list, boolean isExact) {
        String element = list.type().is(byte[].class) ? "unhex(v)" : "CAST(v AS " + typeName(list.type()) + ")";
        return Terms.enclosure(Terms.strict(
                "{0} IN (SELECT " + element + " FROM explode(from_json({1}, 'ARRAY<STRING>')) AS j(v))",
                Boolean.class,
                value,
                list));
    }

    @Override
    public Object encodeList(List<Object> values, SqlType type) {
        return TextForms.jsonArray(values.stream()
                .<Object>map(
                        value -> value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : TextForms.of(value))
                .toList());
    }

    @Override
    protected Term rowCount(Term bind) {
        return cast(bind, SqlType.of(Integer.class, false));
    }

    /** A limit is an int, and Spark reserves room for twice as many rows before it reads one. */
    @Override
    public long longestSlice() {
        return 1_000_000;
    }

    /** Spark takes no subquery in any argument of a function that takes a lambda. */
    @Override
    public @Nullable NamedValue named(String alias, Term value) {
        String parameter = "exprtree_" + alias;
        return NamedValue.holdsSelect(value)
                ? null
                : NamedValue.inLambda(parameter, value, "transform(array({0}), " + parameter + " -> {1})[0]");
    }
}
