package dev.exprtree.sql.translate;

import dev.exprtree.ExprException;
import dev.exprtree.backend.Bindings;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.shape.Slot;
import dev.exprtree.sql.catalog.Catalog;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.dialect.SizeLimit;
import dev.exprtree.sql.dialect.SqlPrinter;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.mapping.Mapping;
import dev.exprtree.sql.mapping.MappingException;
import dev.exprtree.sql.mapping.Origin;
import dev.exprtree.sql.model.Form;
import dev.exprtree.sql.model.From;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.plan.Command;
import dev.exprtree.sql.plan.SqlPlan;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Location;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of one translation, through which its parts reach each other. */
final class SqlTranslation {
    private final Dialect dialect;
    private final Mapping mapping;
    private final Catalog catalog;
    private final Bindings bindings;
    private final SizeLimit size;
    private final VisibleRows visibleRows = new VisibleRows(this);
    private final Map<Parameter, SqlValue> variables = new IdentityHashMap<>();
    private final List<SqlPlan.Failure> failures = new ArrayList<>();
    private final Map<String, From.Table> tables = new HashMap<>();
    private final Map<String, Table> described = new HashMap<>();
    private final Map<Term, Integer> ranges = new HashMap<>();
    private int aliases;
    private Node context;
    private Node current;
    private int subqueries;

    /** The mapping is that of the first source, whose settings hold for the whole statement. */
    SqlTranslation(Dialect dialect, Mapping mapping, Catalog catalog, Bindings bindings, Node tree) {
        this.dialect = dialect;
        this.mapping = mapping;
        this.catalog = catalog;
        this.bindings = bindings;
        this.size = SizeLimit.forNodes(tree.size());
        this.context = tree;
        this.current = tree;
    }

    Dialect dialect() {
        return dialect;
    }

    Mapping mapping() {
        return mapping;
    }

    Catalog catalog() {
        return catalog;
    }

    Bindings bindings() {
        return bindings;
    }

    Encodings encodings() {
        return new Encodings(this);
    }

    SqlComparisons comparisons() {
        return new SqlComparisons(this);
    }

    Entity entity(Source source) {
        Origin origin = Origin.of(source, mapping);
        return visibleRows.mapper(origin.mapping(), source.data()).entity(origin, source.structure());
    }

    VisibleRows visibleRows() {
        return visibleRows;
    }

    /** A new use of a table. */
    From.Table use(Table table) {
        From.Table item = new From.Table(table.schema(), table.name(), newAlias());
        tables.put(item.alias(), item);
        described.put(item.alias(), table);
        return item;
    }

    /** The table behind an alias; null for a derived one. */
    From.@Nullable Table table(String alias) {
        return tables.get(alias);
    }

    /** What the catalog says of the table behind an alias; null for a derived one. */
    @Nullable
    Table described(String alias) {
        return described.get(alias);
    }

    /** What the catalog says of a column; null for one of a derived table. */
    @Nullable
    Column column(Term column) {
        Form.Column form = (Form.Column) column.form();
        Table table = described.get(form.alias());
        return table == null ? null : table.column(form.name()).orElseThrow();
    }

    /** The columns of all the tables that have been used so far. */
    Stream<Column> columns() {
        return described.values().stream().flatMap(table -> table.columns().stream());
    }

    /** Counts a comparison of a column's order, and gives how many there have been. */
    int countRange(Term column) {
        return ranges.merge(column, 1, Integer::sum);
    }

    String newAlias() {
        return "t" + aliases++;
    }

    SqlRows rows(Relation relation) {
        return new SqlRelations(this).rows(relation);
    }

    SqlValue value(Node node) {
        Node outer = current;
        current = node;
        SqlValue value = new Expressions(this).value(node);
        if (value instanceof SqlValue.Scalar scalar) {
            size.check(scalar.term().length());
        }
        current = outer;
        return value;
    }

    /** As {@link #value}, but null for an expression that has no translation. */
    @Nullable
    SqlValue unlessRefused(Node node) {
        Node outerContext = context;
        Node outer = current;
        int depth = subqueries;
        try {
            return value(node);
        } catch (MappingException e) {
            throw e;
        } catch (ExprException e) {
            if (e.getCause() != null) {
                throw e;
            }
            context = outerContext;
            current = outer;
            subqueries = depth;
            return null;
        }
    }

    /** An expression in the standard form of its type, on which SQL's operators and functions work. */
    Term term(Node node) {
        return encodings().standard(value(node), node.type());
    }

    /** A condition; with {@code nullIsFalse}, one that may give null for false and false for null. */
    Term condition(Node node, boolean nullIsFalse) {
        Node outer = current;
        current = node;
        Term condition = new SqlConditions(this).condition(node, nullIsFalse);
        size.check(condition.length());
        current = outer;
        return condition;
    }

    SqlValue apply(Lambda lambda, SqlValue... arguments) {
        return within(lambda, List.of(arguments), () -> value(lambda.body()));
    }

    /** The conditions of a WHERE. */
    List<Term> test(Lambda lambda, SqlValue... arguments) {
        return Terms.conjuncts(within(lambda, List.of(arguments), () -> condition(lambda.body(), true)));
    }

    /** Translates something inside a lambda. */
    <R> R within(Lambda lambda, List<SqlValue> arguments, Supplier<R> action) {
        Node outer = context;
        context = lambda;
        List<Optional<SqlValue>> shadowed = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            shadowed.add(Optional.ofNullable(variables.put(lambda.parameters().get(i), arguments.get(i))));
        }
        R result = action.get();
        for (int i = 0; i < arguments.size(); i++) {
            Parameter parameter = lambda.parameters().get(i);
            shadowed.get(i).ifPresent(value -> variables.put(parameter, value));
        }
        context = outer;
        return result;
    }

    /** Whether what is being translated may read an outer row. */
    boolean isInLambda() {
        return context instanceof Lambda;
    }

    /** Whether what is being translated will be part of a subquery. */
    boolean isInSubquery() {
        return isInLambda() || subqueries > 0;
    }

    /** Translates what will be a correlated subquery, though no lambda holds it. */
    <R> R asSubquery(Supplier<R> action) {
        subqueries++;
        R result = action.get();
        subqueries--;
        return result;
    }

    /** The values of parameters and local variables. */
    Map<Parameter, SqlValue> variables() {
        return variables;
    }

    /** Asks something about a known value; the plan is kept for the executions that give the same answer. */
    <K> K ask(SqlValue.Known known, Function<Object, K> question) {
        return known.node() instanceof Slot slot
                ? bindings.decide(slot, value -> question.apply(Objects.requireNonNull(value)))
                : question.apply(known.getter().apply(new Object[0]));
    }

    /** An integer that, if it is evaluated, fails the query with the given exception as the cause. */
    Term raise(Function<@Nullable Object[], Throwable> failure) {
        return raise(new SqlPlan.Failure(failure, true));
    }

    private Term raise(SqlPlan.Failure failure) {
        failures.add(failure);
        return dialect.raise(SqlPlan.failureMarker(failures.size() - 1)).failing();
    }

    /** A term of the given type that, if it is evaluated, fails the query and reports the exception. */
    Term raise(SqlType type, Supplier<Throwable> failure) {
        return encodings()
                .absent(new SqlValue.Absent(raise(new SqlPlan.Failure(values -> failure.get(), false))), type);
    }

    /** A term of the given type that fails the query, as a column holds what cannot be read as the class. */
    Term unreadable(SqlType type, String column, Class<?> wanted) {
        String problem = Codec.unreadable(column, "a value", wanted);
        return raise(type, () -> new ExprException(problem));
    }

    /** Prints a statement, whose columns may be aggregates only if that is said. */
    Command print(Select select, boolean aggregates) {
        new RoundedSorts(this).useIndex(select);
        Command command = SqlPrinter.print(select, aggregates, dialect, size);
        bindings.weigh(
                command.text().length() + (long) Long.BYTES * command.binders().size());
        return command;
    }

    List<SqlPlan.Failure> failures() {
        return List.copyOf(failures);
    }

    /** Refuses the node that is being translated. */
    ExprException refuse(String problem, String advice) {
        return refusal(problem, advice).get();
    }

    /** As {@link #refuse}, for what may turn out later to be a problem. */
    Supplier<ExprException> refusal(String problem, String advice) {
        Node culprit = current;
        Node around = context;
        return () -> Refusals.refuse(culprit, around, problem, advice);
    }

    /** Where the node that is being translated was written, if that is known. */
    @Nullable
    Location location() {
        return current.location();
    }

    ExprException untranslatable(String what) {
        return refuse(
                dialect.name() + " has no translation for " + what, "Fetch the rows first and apply it in memory.");
    }
}
