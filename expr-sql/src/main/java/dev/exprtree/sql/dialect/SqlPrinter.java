package dev.exprtree.sql.dialect;

import dev.exprtree.sql.dialect.Templates.Binding;
import dev.exprtree.sql.model.DerivedTable;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.FreeAliases;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.Lengths;
import dev.exprtree.sql.model.Placeholder;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SortKey;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.plan.Command;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Prints a SELECT for an engine, collecting its binds in order. */
public final class SqlPrinter {
    /** Engines parse a run of AND or OR into a tree as deep as it is long, so longer runs are grouped. */
    private static final int LONGEST_RUN = 32;

    private final Dialect dialect;
    private final SizeLimit size;
    private final StringBuilder text = new StringBuilder();
    private final List<Function<@Nullable Object[], Object>> binders = new ArrayList<>();

    /** What stands for each column of a derived table that was merged into the statement. */
    private final Map<Form, Term> merged = new HashMap<>();

    private boolean isCorrelatedByText;
    private int longKeys;

    /** The relay of the SELECT that is being printed, and that of the one whose subquery it is. */
    private Relay own = Relay.NONE;

    private Relay around = Relay.NONE;

    private SqlPrinter(Dialect dialect, SizeLimit size) {
        this.dialect = dialect;
        this.size = size;
    }

    /** Prints a statement, whose columns may be aggregates only if that is said. */
    public static Command print(Select select, boolean aggregates, Dialect dialect, SizeLimit size) {
        size.check(Lengths.of(select));
        SqlPrinter printer = new SqlPrinter(dialect, size);
        boolean staysNested = aggregates
                || (dialect.has(Feature.UNSORTABLE_HAVING) && !select.where().isEmpty());
        DerivedTable table = staysNested ? null : SelectFlattening.mergeable(select);
        if (table == null) {
            printer.select(select, select.columns(), null);
        } else {
            printer.mergedSelect(select, table);
        }
        return new Command(
                dialect.prefix(printer.isCorrelatedByText, printer.longKeys) + printer.text,
                List.copyOf(printer.binders));
    }

    private void mergedSelect(Select outer, DerivedTable table) {
        Select inner = table.branches().get(0);
        for (int i = 0; i < inner.columns().size(); i++) {
            merged.put(
                    new Form.Column(table.alias(), DerivedTable.columnName(table.alias(), i)),
                    inner.columns().get(i));
        }
        upToGroups(inner, outer.columns(), null);
        conditions(" HAVING ", Guards.conditions(List.of(), outer.where()));
        orderAndSlice(outer);
    }

    /** The alias is that of the derived table whose columns these are, if any. */
    private void select(Select select, List<Term> columns, @Nullable String alias) {
        Relay earlier = own;
        own = dialect.has(Feature.RESTRICTED_SUBQUERIES) ? Relay.of("r" + text.length(), select, columns) : Relay.NONE;
        upToGroups(select, columns, alias);
        orderAndSlice(select);
        own = earlier;
    }

    private void upToGroups(Select select, List<Term> columns, @Nullable String alias) {
        text.append(select.isDistinct() ? "SELECT DISTINCT " : "SELECT ").append(columns.isEmpty() ? "1" : "");
        for (int i = 0; i < columns.size(); i++) {
            text.append(i > 0 ? ", " : "");
            term(alias == null ? columns.get(i) : dialect.typed(columns.get(i)), Binding.JUNCTION);
            text.append(alias == null ? "" : " AS " + dialect.quote(DerivedTable.columnName(alias, i)));
        }
        text.append(select.from().isEmpty() ? "" : " FROM ");
        if (own != Relay.NONE) {
            String relay = own.alias();
            text.append('(');
            select(new Select(), own.columns(), relay);
            text.append(") ").append(relay).append(" CROSS JOIN ");
        }
        from(select.from());
        List<Term> joined = select.from().stream()
                .filter(from -> !from.isOuter())
                .flatMap(from -> from.on().stream())
                .toList();
        conditions(" WHERE ", Guards.conditions(joined, select.where()));
        list(" GROUP BY ", select.groupBy().stream().map(this::key).toList());
    }

    private void orderAndSlice(Select select) {
        list(
                " ORDER BY ",
                select.orderBy().stream()
                        .map(item -> new SortKey(key(item.term()), item.descending(), item.nullsFirst()))
                        .flatMap(item -> dialect.orderItems(item).stream())
                        .toList());
        Term limit = select.limit();
        Term offset = select.offset();
        if (dialect.installation().lacksLimit()) {
            countedRows(" OFFSET ", offset, " ROWS");
            countedRows(" FETCH NEXT ", limit, " ROWS ONLY");
            return;
        }
        if (limit != null) {
            list(" LIMIT ", List.of(dialect.rowCount(limit)));
        }
        if (offset != null) {
            list((limit == null ? dialect.noLimit() : "") + " OFFSET ", List.of(dialect.rowCount(offset)));
        }
    }

    private void countedRows(String before, @Nullable Term count, String after) {
        if (count != null) {
            list(before, List.of(dialect.rowCount(count)));
            text.append(after);
        }
    }

    /** A driver may write a parameter into the text, where a bare number would be the position of a column. */
    private Term key(Term term) {
        Term printed = term.isColumn() ? merged.getOrDefault(term.form(), term) : term;
        return printed.isBind() ? dialect.cast(term, term.type()) : term;
    }

    private void from(List<From> items) {
        for (int i = 0; i < items.size(); i++) {
            From from = items.get(i);
            text.append(i == 0 ? "" : from.isOuter() ? " LEFT JOIN " : " JOIN ");
            if (from.item() instanceof From.Table table) {
                text.append(table.schema() == null ? "" : dialect.quote(table.schema()) + ".");
                text.append(dialect.quote(table.name())).append(' ').append(table.alias());
            } else if (from.item() instanceof From.Rows rows) {
                term(rows.source(), Binding.JUNCTION);
            } else if (from.item() instanceof From.Nested nested) {
                text.append('(');
                from(nested.items());
                text.append(')');
            } else {
                derived((DerivedTable) from.item(), items.subList(0, i));
            }
            if (i > 0) {
                conditions(" ON ", from.on().isEmpty() ? List.of(Terms.TRUE) : Guards.conditions(List.of(), from.on()));
            }
        }
    }

    private void derived(DerivedTable table, List<From> before) {
        Set<String> outside = FreeAliases.of(table);
        boolean isLateral = !Collections.disjoint(outside, From.aliasesOf(before));
        if (!outside.isEmpty() && !dialect.has(isLateral ? Feature.LATERAL : Feature.CORRELATED_DERIVED_TABLES)) {
            throw table.refuseCorrelation();
        }
        String separator = isLateral ? "LATERAL (" : "(";
        for (Select branch : table.branches()) {
            text.append(separator);
            select(branch, branch.columns(), table.alias());
            separator = " UNION ALL ";
        }
        Select first = table.branches().get(0);
        boolean groupsDerivedRows = table.branches().size() == 1
                && !first.groupBy().isEmpty()
                && !first.isSliced()
                && first.from().stream().anyMatch(from -> !(from.item() instanceof From.Table));
        text.append(groupsDerivedRows && dialect.has(Feature.MISPLACES_PUSHED_CONDITIONS) ? dialect.noLimit() : "");
        text.append(") ").append(table.alias());
    }

    private void list(String keyword, List<Term> terms) {
        for (int i = 0; i < terms.size(); i++) {
            text.append(i == 0 ? keyword : ", ");
            term(terms.get(i), Binding.JUNCTION);
        }
    }

    private void conditions(String keyword, List<Term> conditions) {
        if (!conditions.isEmpty()) {
            text.append(keyword);
            run(" AND ", conditions);
        }
    }

    private void run(String operator, List<Term> operands) {
        int step = 1;
        while (operands.size() > step * LONGEST_RUN) {
            step *= LONGEST_RUN;
        }
        for (int i = 0; i < operands.size(); i += step) {
            text.append(i > 0 ? operator : "");
            if (step == 1) {
                term(operands.get(i), operands.size() == 1 ? Binding.JUNCTION : Binding.OPERATION);
            } else {
                text.append('(');
                run(operator, operands.subList(i, Math.min(i + step, operands.size())));
                text.append(')');
            }
        }
    }

    /** Prints a term, in parentheses if it binds less tightly than its place needs. */
    private void term(Term term, Binding needed) {
        // The estimate leaves out the columns of a merged table, which are printed wherever they are read.
        size.check(text.length());
        Form form = term.form();
        if (form instanceof Form.Column column) {
            Term inner = merged.get(column);
            if (inner != null) {
                term(inner, needed);
            } else {
                Form.Column visible = around.copyOf(term);
                text.append(visible.alias()).append('.').append(dialect.quote(visible.name()));
            }
        } else if (form instanceof Form.Bind bind) {
            text.append('?');
            binders.add(bind.value());
        } else if (form instanceof Form.Template template) {
            template(dialect.printed(template.text(), term.type()), term.operands(), needed);
        } else if (form instanceof Form.Junction junction) {
            text.append(needed == Binding.JUNCTION ? "" : "(");
            run(junction.isAnd() ? " AND " : " OR ", Guards.of(junction, term.operands()));
            text.append(needed == Binding.JUNCTION ? "" : ")");
        } else if (form instanceof Form.Name name) {
            text.append(name.text());
        } else if (form instanceof Form.Naming) {
            noteCorrelation(term);
            term(term.operands().get(0), needed);
        } else if (form instanceof Form.Subquery subquery) {
            noteCorrelation(term);
            text.append('(');
            Relay earlier = around;
            around = own;
            select(subquery.select(), term.operands(), null);
            around = earlier;
            text.append(')');
        } else {
            longKeys += form instanceof Form.LongText ? 1 : 0;
            term(term.operands().get(0), needed);
        }
    }

    private void noteCorrelation(Term subquery) {
        if (!isCorrelatedByText && !dialect.prefix(true, 0).isEmpty()) {
            isCorrelatedByText = FreeAliases.holdText(subquery);
        }
    }

    private void template(String template, List<Term> operands, Binding needed) {
        if (template.equals("{0}")) {
            term(operands.get(0), needed);
            return;
        }
        boolean enclose = Templates.binding(template).compareTo(needed) < 0;
        text.append(enclose ? "(" : "");
        int done = 0;
        for (Placeholder at = Placeholder.next(template, 0); at != null; at = Placeholder.next(template, done)) {
            text.append(template, done, at.start());
            done = at.end();
            term(
                    operands.get(at.operand()),
                    Templates.isDelimited(template, at.start(), done) ? Binding.JUNCTION : Binding.ATOM);
        }
        text.append(template, done, template.length()).append(enclose ? ")" : "");
    }
}
