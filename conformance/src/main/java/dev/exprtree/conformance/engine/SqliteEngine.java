package dev.exprtree.conformance.engine;

import dev.exprtree.conformance.data.ColumnType;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

final class SqliteEngine extends JdbcEngine {
    SqliteEngine() {
        super("sqlite");
    }

    @Override
    String createDatabase(String database) {
        return "jdbc:sqlite:file:" + database + "?mode=memory&cache=shared";
    }

    @Override
    String typeName(ColumnType type) {
        // Any other name would give the column numeric affinity.
        return type.kind() == ColumnType.Kind.UUID
                ? "TEXT"
                : type.kind() == ColumnType.Kind.INSTANT ? "TIMESTAMP" : super.typeName(type);
    }

    @Override
    Object bindable(Object value) {
        return value instanceof Instant instant ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC) : value;
    }
}
