package dev.exprtree.sql;

import dev.exprtree.capture.Lambdas;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Fn2;
import dev.exprtree.function.Pred;
import dev.exprtree.plan.Planned;
import dev.exprtree.plan.Plans;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.shape.Closure;
import dev.exprtree.sql.jdbc.Connections;
import dev.exprtree.sql.jdbc.JdbcBackend;
import dev.exprtree.sql.jdbc.Options;
import dev.exprtree.sql.mapping.Mapping;
import dev.exprtree.sql.mapping.Origin;
import dev.exprtree.sql.mapping.Overrides;
import dev.exprtree.sql.plan.Command;
import dev.exprtree.sql.plan.SqlPlan;
import dev.exprtree.types.Arguments;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.sql.DataSource;

/**
 * Runs queries as SQL on H2, PostgreSQL, MariaDB, SQLite or DuckDB. It is immutable and thread-safe. Keep one for each
 * database, as it caches the tables' metadata and each query's statement.
 */
public final class Database {
    private final JdbcBackend backend;

    /** The closure of each of the mapping's filters. */
    private final List<Closure> filters;

    private Database(JdbcBackend backend) {
        this(backend, List.of());
    }

    private Database(JdbcBackend backend, List<Closure> filters) {
        this.backend = backend;
        this.filters = filters;
    }

    /** Returns a database that takes a connection for each query, and closes it afterwards. */
    public static Database of(DataSource dataSource) {
        return new Database(
                new JdbcBackend(Connections.of(Arguments.required(dataSource, "dataSource")), new Mapping(dataSource)));
    }

    /** Returns a database on one connection. It never closes it, and never ends the caller's transaction. */
    public static Database of(Connection connection) {
        return new Database(
                new JdbcBackend(Connections.of(Arguments.required(connection, "connection")), new Mapping(connection)));
    }

    /** Starts a query over the table of a record, a bean or a class with public fields. */
    public <T> Query<T> from(Class<T> type) {
        return Query.over(
                backend,
                new Origin(backend.mapping(), Arguments.required(type, "type"), null)
                        .closure(Origin::classStructure, filters));
    }

    /** Starts a query over a table or a view, with a value for each of its columns. */
    public Query<Row> from(String table) {
        Origin rows = new Origin(backend.mapping(), Row.class, Arguments.required(table, "table"));
        return Query.over(
                backend,
                rows.closure(
                        origin -> backend.translate(translator -> origin.rowStructure(translator.catalog())), filters));
    }

    /** Returns the statement that fetches a query's rows, without running it. */
    public Sql sql(Query<?> query) {
        Closure closure = Arguments.required(query, "query").closure();
        Mapping own = Origin.firstMapping(closure.shape().template(), backend.mapping());
        Planned<SqlPlan> planned = Plans.resolve(closure, own == backend.mapping() ? backend : backend.with(own));
        Command command = planned.plan().command();
        return new Sql(command.text(), command.parameters(planned.values()));
    }

    /** Returns this database, with its mapping and caches, on another connection to it, which it never closes. */
    public Database withConnection(Connection connection) {
        return new Database(backend.with(Connections.of(Arguments.required(connection, "connection"))), filters);
    }

    /** Returns this database with a limit on the time that a query waits for the engine, rounded up to whole seconds. */
    public Database withTimeout(Duration timeout) {
        return new Database(backend.withTimeout(Arguments.positive(timeout, "timeout")), filters);
    }

    /** Returns this database logging each statement's parameters with its text. */
    public Database withValueLogging() {
        return new Database(backend.with(new Options(backend.options().timeout(), true)), filters);
    }

    /** Returns this database comparing, grouping and sorting text in each column's collation, and not as Java does. */
    public Database withColumnCollation() {
        return with(backend.mapping().withColumnCollation());
    }

    /** Returns this database finding its tables in a schema other than the connection's current one. */
    public Database withSchema(String schema) {
        return with(backend.mapping().withSchema(Arguments.required(schema, "schema")));
    }

    /** Returns this database with a class mapped to a table of another name. */
    public Database withTable(Class<?> type, String table) {
        return with(backend.mapping().withTable(Arguments.required(type, "type"), Arguments.required(table, "table")));
    }

    /** Returns this database with a property mapped to a column. For a reference or a collection, that is the foreign key. */
    public <T> Database withColumn(Fn<T, ?> property, String column) {
        return with(Overrides.column(backend.mapping(), property, column));
    }

    /**
     * Returns this database hiding the rows of a class, and of its subclasses, that do not meet a condition. They are
     * hidden wherever the class is read, and a reference to one is null. A row must meet every filter of its class. What
     * the condition reads besides the row is read at each execution.
     */
    public <T> Database withFilter(Class<T> type, Pred<? super T> condition) {
        Closure filter = Lambdas.capture(condition, "condition");
        Mapping mapping = backend.mapping().withFilter(Arguments.required(type, "type"), filter.shape());
        return new Database(
                backend.with(mapping),
                Stream.concat(filters.stream(), Stream.of(filter)).toList());
    }

    /** Returns this database storing a class in one column. The functions never see null, and must keep equality and order. */
    public <V, C> Database withConverter(
            Class<V> type, Class<C> columnType, Function<V, C> toColumn, Function<C, V> fromColumn) {
        return with(Overrides.converter(backend.mapping(), type, columnType, toColumn, fromColumn));
    }

    /**
     * Returns this database applying a JPA {@code AttributeConverter} as {@code autoApply} does: to each property of its
     * class that is no key or version, and has no {@code @Convert}, {@code @Enumerated} or {@code @Temporal}.
     */
    public Database withConverter(Class<?> converter) {
        return with(Overrides.converter(backend.mapping(), converter));
    }

    /**
     * Returns this database translating a referenced method to SQL: a function's name, or a template in which
     * <code>{0}</code>, <code>{1}</code>... stand for the arguments. A receiver is the first argument.
     */
    public <A, R> Database withFunction(Fn<A, R> method, String function) {
        return withFunction(Overrides.methodOf(method), function);
    }

    /** As the overload for one argument. */
    public <A, B, R> Database withFunction(Fn2<A, B, R> method, String function) {
        return withFunction(Overrides.methodOf(method), function);
    }

    /** As the overload for one argument, for a method with any number. */
    public Database withFunction(Method method, String function) {
        return with(Overrides.function(backend.mapping(), method, function));
    }

    private Database with(Mapping mapping) {
        return new Database(backend.with(mapping), filters);
    }
}
