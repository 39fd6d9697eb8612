package dev.exprtree.benchmarks;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;

/** Loads sales into a new in-memory H2. */
final class SalesDatabase {
    private SalesDatabase() {}

    static Connection create(List<Sale> sales) throws SQLException {
        Connection connection = DriverManager.getConnection("jdbc:h2:mem:" + UUID.randomUUID());
        try (Statement statement = connection.createStatement()) {
            statement.execute("""
                    CREATE TABLE sale (id INT PRIMARY KEY, country VARCHAR(2) NOT NULL, product VARCHAR(20) NOT NULL,
                        channel VARCHAR(10) NOT NULL, season INT NOT NULL, store INT NOT NULL, quantity INT NOT NULL,
                        total DOUBLE PRECISION NOT NULL, weight BIGINT NOT NULL, paid BOOLEAN NOT NULL)""");
        }
        try (PreparedStatement insert =
                connection.prepareStatement("INSERT INTO sale VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
            for (Sale s : sales) {
                Object[] values = {
                    s.id(),
                    s.country(),
                    s.product(),
                    s.channel(),
                    s.season(),
                    s.store(),
                    s.quantity(),
                    s.total(),
                    s.weight(),
                    s.paid()
                };
                for (int i = 0; i < values.length; i++) {
                    insert.setObject(i + 1, values[i]);
                }
                insert.execute();
            }
        }
        return connection;
    }
}
