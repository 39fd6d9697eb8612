package dev.exprtree.sql.jdbc;

import dev.exprtree.sql.dialect.Collations;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a dialect's own queries about the catalog. */
record CatalogInquiry(Connection connection) implements Collations.Inquiry {
    @Override
    public List<List<@Nullable String>> rows(String sql, String... parameters) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
                query.setString(i + 1, parameters[i]);
            }
            try (ResultSet results = query.executeQuery()) {
                int width = results.getMetaData().getColumnCount();
                List<List<@Nullable String>> rows = new ArrayList<>();
                while (results.next()) {
                    List<@Nullable String> row = new ArrayList<>(width);
                    for (int i = 1; i <= width; i++) {
                        row.add(results.getString(i));
                    }
                    rows.add(row);
                }
                return rows;
            }
        }
    }
}
