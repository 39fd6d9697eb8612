package dev.exprtree.sql.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** Where connections come from, and go back to. */
public interface Connections {
    Connection acquire() throws SQLException;

    void release(Connection connection) throws SQLException;

    static Connections of(DataSource dataSource) {
        return new Connections() {
            @Override
            public Connection acquire() throws SQLException {
                return dataSource.getConnection();
            }

            @Override
            public void release(Connection connection) throws SQLException {
                connection.close();
            }
        };
    }

    /** The caller's own connection, which is never closed. */
    static Connections of(Connection shared) {
        return new Connections() {
            @Override
            public Connection acquire() {
                return shared;
            }

            @Override
            public void release(Connection connection) {}
        };
    }
}
