package dev.exprtree.spark;

import dev.exprtree.ExprException;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Fn2;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.sql.Sql;
import dev.exprtree.sql.mapping.Mapping;
import dev.exprtree.sql.mapping.Origin;
import dev.exprtree.sql.mapping.Overrides;
import dev.exprtree.types.Arguments;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;

/**
 * Runs queries as Spark SQL over a session's tables, views and {@link Dataset}s. It is immutable and thread-safe, and
 * changes no setting of the session. Keep one, as it caches the tables' schemas and each query's statement.
 */
public final class SparkDatabase {
    private final SparkBackend backend;

    private SparkDatabase(SparkBackend backend) {
        this.backend = backend;
    }

    /** Returns a database of the session's tables and views. */
    public static SparkDatabase of(SparkSession session) {
        return new SparkDatabase(
                new SparkBackend(new SparkCatalog(Arguments.required(session, "session")), new Mapping(session)));
    }

    /** Starts a query over the table of a record, a bean or a class with public fields. */
    public <T> Query<T> from(Class<T> type) {
        Origin origin = new Origin(backend.mapping(), Arguments.required(type, "type"), null);
        return Query.over(backend, origin.closure(Origin::classStructure));
    }

    /** Starts a query over a table, a view or a named Dataset, with a value for each of its columns. */
    public Query<Row> from(String table) {
        Origin origin = new Origin(backend.mapping(), Row.class, Arguments.required(table, "table"));
        return Query.over(backend, origin.closure(own -> own.rowStructure(backend.catalog())));
    }

    /** Returns a query's rows as a Dataset with a column for each property, without running it. */
    public Dataset<org.apache.spark.sql.Row> dataset(Query<?> query) {
        return backend.dataset(Arguments.required(query, "query").closure());
    }

    /** Returns the statement that fetches a query's rows, without running it. */
    public Sql sql(Query<?> query) {
        return backend.sql(Arguments.required(query, "query").closure());
    }

    /** Returns a database that also has a Dataset as a table of this name. Its queries do not mix with this one's. */
    public SparkDatabase withDataset(String table, Dataset<?> rows) {
        return with(
                backend.catalog().withDataset(Arguments.required(table, "table"), Arguments.required(rows, "rows")));
    }

    /** As the overload for a name, with the Dataset as the table of a class. */
    public SparkDatabase withDataset(Class<?> type, Dataset<?> rows) {
        String table = Arguments.required(type, "type").getSimpleName();
        return withDataset(table, rows).withTable(type, table);
    }

    /** Returns a database that trusts these columns to be unique and never null. Its queries do not mix with this one's. */
    public SparkDatabase withKey(String table, String... columns) {
        if (Arguments.required(columns, "columns").length == 0) {
            throw new ExprException("The key of '" + table + "' has no columns. Name at least one.");
        }
        Arrays.stream(columns).forEach(column -> Arguments.required(column, "column"));
        return with(backend.catalog().withKey(Arguments.required(table, "table"), List.of(columns)));
    }

    /** Returns a database that trusts a column to hold null or a key of the target. Its queries do not mix with this one's. */
    public SparkDatabase withForeignKey(String table, String column, String target) {
        return with(backend.catalog()
                .withForeignKey(
                        Arguments.required(table, "table"),
                        Arguments.required(column, "column"),
                        Arguments.required(target, "target")));
    }

    /** Returns this database finding its tables in a schema other than the session's current one. */
    public SparkDatabase withSchema(String schema) {
        return with(backend.mapping().withSchema(Arguments.required(schema, "schema")));
    }

    /** Returns this database with a class mapped to a table of another name. */
    public SparkDatabase withTable(Class<?> type, String table) {
        return with(backend.mapping().withTable(Arguments.required(type, "type"), Arguments.required(table, "table")));
    }

    /** Returns this database with a property mapped to a column. For a reference or a collection, that is the foreign key. */
    public <T> SparkDatabase withColumn(Fn<T, ?> property, String column) {
        return with(Overrides.column(backend.mapping(), property, column));
    }

    /** Returns this database storing a class in one column. The functions never see null, and must keep equality and order. */
    public <V, C> SparkDatabase withConverter(
            Class<V> type, Class<C> columnType, Function<V, C> toColumn, Function<C, V> fromColumn) {
        return with(Overrides.converter(backend.mapping(), type, columnType, toColumn, fromColumn));
    }

    /** Returns this database translating a referenced method to a function of Spark SQL; a receiver is its first argument. */
    public <A, R> SparkDatabase withFunction(Fn<A, R> method, String function) {
        return withFunction(Overrides.methodOf(method), function);
    }

    /** As the overload for one argument. */
    public <A, B, R> SparkDatabase withFunction(Fn2<A, B, R> method, String function) {
        return withFunction(Overrides.methodOf(method), function);
    }

    /** As the overload for one argument, for a method with any number. */
    public SparkDatabase withFunction(Method method, String function) {
        return with(Overrides.function(backend.mapping(), method, function));
    }

    private SparkDatabase with(Mapping mapping) {
        return new SparkDatabase(new SparkBackend(backend.catalog(), mapping));
    }

    /** A statement is planned with one catalog, so one that says something else is another database. */
    private SparkDatabase with(SparkCatalog catalog) {
        return new SparkDatabase(new SparkBackend(catalog, backend.mapping().forDatabase(catalog)));
    }
}
