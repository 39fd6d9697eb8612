package dev.exprtree.sql;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test an empty database. */
abstract class OnH2 {
    final JdbcDataSource dataSource = new JdbcDataSource();
    Connection connection;
    Database db;

    @BeforeEach
    final void connect() throws SQLException {
        dataSource.setURL("jdbc:h2:mem:" + UUID.randomUUID());
        connection = dataSource.getConnection();
        db = Database.of(connection);
    }

    @AfterEach
    final void disconnect() throws SQLException {
        connection.close();
    }

    final void run(String script) {
        try (Statement statement = connection.createStatement()) {
            statement.execute(script);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    static void assertRefused(ThrowingCallable action, String... parts) {
        assertThatThrownBy(action).isInstanceOf(ExprException.class).hasMessageContainingAll(parts);
    }
}
