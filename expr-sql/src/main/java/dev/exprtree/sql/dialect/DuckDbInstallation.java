package dev.exprtree.sql.dialect;

import java.sql.SQLException;

/** DuckDB where a division by zero gives null, as it does before 2.0, and since then by a setting. */
final class DuckDbInstallation implements Installation {
    static Installation of(Collations.Inquiry database) throws SQLException {
        boolean raises = !database.rows(
                        "SELECT 1 FROM duckdb_settings() WHERE name = 'error_on_division_by_zero' AND value = 'true'")
                .isEmpty();
        return raises ? USUAL : new DuckDbInstallation();
    }

    @Override
    public String spelling(String operation, String usual) {
        return switch (operation) {
            case "int / int", "intQuotient", "long / long", "longQuotient", "int % int", "long % long", "remainder" ->
                "@check({1} = 0, " + usual + ")";
            default -> usual;
        };
    }
}
