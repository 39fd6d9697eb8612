package dev.exprtree.conformance.columns;

import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** A new table of an {@code id}, counted from 0, and a column {@code val}. */
record Scratch(Connection connection, String name) {
    private static final AtomicInteger COUNT = new AtomicInteger();

    static Scratch of(JdbcStore store, String type, String... literals) {
        Scratch table = new Scratch(store.connection(), "scratch" + COUNT.incrementAndGet());
        table.run("CREATE TABLE %s (id INTEGER PRIMARY KEY, val " + type + ")");
        table.add(0, List.of(literals));
        return table;
    }

    void add(int firstId, List<String> literals) {
        for (int i = 0; i < literals.size(); i++) {
            run("INSERT INTO %s VALUES (" + (firstId + i) + ", " + literals.get(i) + ")");
        }
    }

    /** Runs SQL in which {@code %s} stands for the table. */
    Scratch run(String sql) {
        execute(connection, sql.replace("%s", name));
        return this;
    }

    static void execute(Connection connection, String sql) {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalArgumentException(sql, e);
        }
    }

    <R> Query<R> as(Class<R> row) {
        return as(Database.of(connection), row);
    }

    <R> Query<R> as(Database database, Class<R> row) {
        return database.withTable(row, name).from(row);
    }
}
