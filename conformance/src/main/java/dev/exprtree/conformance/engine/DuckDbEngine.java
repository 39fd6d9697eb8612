package dev.exprtree.conformance.engine;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.Table;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

final class DuckDbEngine extends JdbcEngine {
    private static final int FEW_ROWS = 50;

    DuckDbEngine() {
        super("duckdb");
    }

    @Override
    String createDatabase(String database) {
        return "jdbc:duckdb:memory:" + database;
    }

    @Override
    String typeName(ColumnType type) {
        return super.typeName(type).replace("(6)", type.kind() == ColumnType.Kind.TEXT ? "(6)" : "");
    }

    /** The driver binds a date through a calendar that moves old ones. */
    @Override
    Object bindable(Object value) {
        return value instanceof LocalDate || value instanceof LocalDateTime || value instanceof Instant
                ? text(value)
                : value;
    }

    /** Inserts take about a millisecond a row here, so larger tables go through a file. */
    @Override
    void insert(Connection connection, Table table) throws SQLException, IOException {
        boolean refersToItself = table.references().stream()
                .anyMatch(reference -> reference.table().equals(table.name()));
        if (table.rows().size() <= FEW_ROWS || refersToItself) {
            super.insert(connection, table);
            return;
        }
        Path file = Files.createTempFile("exprtree", ".csv");
        try {
            try (Writer out = Files.newBufferedWriter(file)) {
                for (@Nullable Object[] row : table.rows()) {
                    out.write(Arrays.stream(row).map(DuckDbEngine::field).collect(Collectors.joining(",", "", "\n")));
                }
            }
            execute(connection, """
                    COPY %s FROM '%s' (AUTO_DETECT false, HEADER false, QUOTE '"', ESCAPE '"', NEW_LINE '\\n',
                    ALLOW_QUOTED_NULLS false)""".formatted(
                            quote(table.name()), file.toString().replace("'", "''")));
        } finally {
            Files.delete(file);
        }
    }

    private static String text(Object value) {
        return value instanceof LocalDateTime time
                ? time.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                : value.toString();
    }

    private static String field(@Nullable Object value) {
        return value == null ? "" : '"' + text(value).replace("\"", "\"\"") + '"';
    }
}
