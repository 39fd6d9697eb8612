package dev.exprtree.sql.dialect;

import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.plan.SqlArray;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** DuckDB. */
final class DuckDb extends Dialect {
    static final String NAME = "DuckDB";
    private static final String RAISE = "CAST(error(";
    private static final int MOST_DIGITS = 38;
    private static final int LAST_YEAR = 5_881_580;
    private static final int USUAL_SCALE = 10;

    DuckDb() {
        super(
                NAME,
                Feature.CORRELATED_DERIVED_TABLES,
                Feature.LATERAL,
                Feature.ERRORS_ABORT_TRANSACTION,
                Feature.UNSTOPPABLE_PREPARE,
                Feature.JULIAN_TYPED_DATES,
                Feature.ROUNDS_MIXED_SCALES,
                Feature.CONSTANT_CORRELATED_LIMITS,
                Feature.UNCHECKED_GETTERS,
                Feature.ENFORCED_FOREIGN_KEYS,
                Feature.SCALED_PARAMETERS);
    }

    @Override
    protected @Nullable String typeName(SqlType type) {
        if (type.is(BigDecimal.class)) {
            return "DECIMAL(" + MOST_DIGITS + ", "
                    + (type.scale() == SqlType.UNKNOWN_SCALE ? USUAL_SCALE : type.scale()) + ")";
        }
        return super.typeName(type);
    }

    /** The driver converts dates through a calendar that moves old ones, so they go as text. */
    @Override
    public Object encode(Object value) {
        if (value instanceof BigDecimal decimal) {
            return decimal.scale() < 0 ? decimal.setScale(0, RoundingMode.UNNECESSARY) : decimal;
        }
        return value instanceof Temporal ? TextForms.of(value) : value;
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

    @Override
    public Term inList(Term value, Term list, boolean isExact) {
        return Terms.strict(
                "{0} IN (SELECT unnest(CAST({1} AS " + typeName(list.type()) + "[])))", Boolean.class, value, list);
    }

    @Override
    public Object encodeList(List<Object> values, SqlType type) {
        return new SqlArray(
                "VARCHAR", values.stream().<Object>map(TextForms::of).toList());
    }
}
