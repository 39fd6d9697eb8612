package dev.exprtree.conformance.engine;

import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A data set in a database. The connection is shared: do not close it or change its settings. */
public final class JdbcStore implements Store {
    private final String url;
    private final Connection connection;
    private @Nullable Database database;

    JdbcStore(String url, Connection connection) {
        this.url = url;
        this.connection = connection;
    }

    public String url() {
        return url;
    }

    public Connection connection() {
        return connection;
    }

    public synchronized Database database() {
        if (database == null) {
            database = Database.of(connection);
        }
        return database;
    }

    @Override
    public <T> Query<T> from(Class<T> type) {
        return database().from(type);
    }

    /** Opens another connection to the same data, for the caller to close. */
    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url);
    }

    /** Runs hand-written SQL, and returns the rows as the driver gives them. */
    public List<List<@Nullable Object>> rows(String sql) {
        try (Statement statement = connection.createStatement();
                ResultSet results = statement.executeQuery(sql)) {
            List<List<@Nullable Object>> rows = new ArrayList<>();
            while (results.next()) {
                List<@Nullable Object> row = new ArrayList<>();
                for (int i = 1; i <= results.getMetaData().getColumnCount(); i++) {
                    row.add(results.getObject(i));
                }
                rows.add(row);
            }
            return rows;
        } catch (SQLException e) {
            throw new IllegalArgumentException(sql, e);
        }
    }
}
