package dev.exprtree.sql;

import dev.exprtree.function.Fn;
import dev.exprtree.function.Fn2;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.time.Duration;
import java.util.function.Function;
import javax.sql.DataSource;

/** Runs queries as SQL. */
public final class Database {
    private Database() {}

    public static Database of(DataSource dataSource) {
        throw new UnsupportedOperationException();
    }

    public static Database of(Connection connection) {
        throw new UnsupportedOperationException();
    }

    public <T> Query<T> from(Class<T> type) {
        throw new UnsupportedOperationException();
    }

    public Query<Row> from(String table) {
        throw new UnsupportedOperationException();
    }

    public Sql sql(Query<?> query) {
        throw new UnsupportedOperationException();
    }

    public Database withConnection(Connection connection) {
        throw new UnsupportedOperationException();
    }

    public Database withTimeout(Duration timeout) {
        throw new UnsupportedOperationException();
    }

    public Database withValueLogging() {
        throw new UnsupportedOperationException();
    }

    public Database withColumnCollation() {
        throw new UnsupportedOperationException();
    }

    public Database withSchema(String schema) {
        throw new UnsupportedOperationException();
    }

    public Database withTable(Class<?> type, String table) {
        throw new UnsupportedOperationException();
    }

    public <T> Database withColumn(Fn<T, ?> property, String column) {
        throw new UnsupportedOperationException();
    }

    public Database withEnumByOrdinal(Class<? extends Enum<?>> type) {
        throw new UnsupportedOperationException();
    }

    public <V, C> Database withConverter(
            Class<V> type, Class<C> columnType, Function<V, C> toColumn, Function<C, V> fromColumn) {
        throw new UnsupportedOperationException();
    }

    public <A, R> Database withFunction(Fn<A, R> method, String function) {
        throw new UnsupportedOperationException();
    }

    public <A, B, R> Database withFunction(Fn2<A, B, R> method, String function) {
        throw new UnsupportedOperationException();
    }

    public Database withFunction(Method method, String function) {
        throw new UnsupportedOperationException();
    }
}
