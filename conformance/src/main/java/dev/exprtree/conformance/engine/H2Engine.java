package dev.exprtree.conformance.engine;

import dev.exprtree.conformance.data.Table;
import java.util.Locale;

final class H2Engine extends JdbcEngine {
    H2Engine() {
        super("h2");
    }

    @Override
    String createDatabase(String database) {
        return "jdbc:h2:mem:" + database;
    }

    @Override
    String quote(String identifier) {
        return super.quote(identifier.toUpperCase(Locale.ROOT));
    }

    @Override
    String analyze(Table table) {
        return "ANALYZE TABLE " + quote(table.name());
    }
}
