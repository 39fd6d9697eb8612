package dev.exprtree.sql.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Where connections come from, and go back to. */
public sealed interface Connections {
    Connection acquire() throws SQLException;

    void release(Connection connection) throws SQLException;

    /** Whether nobody else is known to use a connection between its acquisition and its release. */
    boolean areExclusive();

    static Connections of(DataSource dataSource) {
        return new OfDataSource(dataSource);
    }

    static Connections of(Connection shared) {
        return new OfCaller(shared);
    }

    final class OfDataSource implements Connections {
        private final DataSource dataSource;

        /** Null until the first release. A source whose connection outlives its close gives that one to everybody. */
        private volatile @Nullable Boolean closesConnections;

        private OfDataSource(DataSource dataSource) {
            this.dataSource = dataSource;
        }

        @Override
        public Connection acquire() throws SQLException {
            return dataSource.getConnection();
        }

        @Override
        public void release(Connection connection) throws SQLException {
            connection.close();
            if (closesConnections == null) {
                closesConnections = connection.isClosed();
            }
        }

        @Override
        public boolean areExclusive() {
            return Boolean.TRUE.equals(closesConnections);
        }
    }

    /** The caller's own connection, which is never closed. */
    record OfCaller(Connection shared) implements Connections {
        @Override
        public Connection acquire() {
            return shared;
        }

        @Override
        public void release(Connection connection) {}

        @Override
        public boolean areExclusive() {
            return false;
        }
    }
}
