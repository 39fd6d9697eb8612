package dev.exprtree.sql.dialect;

import dev.exprtree.rewrite.Refusals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The SQL of each method and operator. A method is named as {@link Refusals#nameOf} has it, with {@code number} for any
 * of int, long, float and double. Its receiver is operand 0, and it is null when an operand is. A template uses another
 * row as <code>&#64;name(operands)</code>; {@link Expansion} has the few that are built in.
 */
final class Spellings {
    static final String PG = PostgreSql.NAME;
    static final String MARIA = MariaDb.NAME;
    static final String LITE = Sqlite.NAME;
    static final String DUCK = DuckDb.NAME;

    private static final List<Spellings> TABLES = List.of(
            TextSpellings.table(),
            IntegerSpellings.table(),
            FloatingPointSpellings.table(),
            DecimalSpellings.table(),
            TimeSpellings.table(),
            ColumnSpellings.table());
    private static final Map<String, Spelling> BY_NAME = TABLES.stream()
            .flatMap(table -> table.rows.stream())
            .flatMap(row -> row.names().stream().map(name -> Map.entry(name, row)))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    private final String title;
    private final List<Spelling> rows = new ArrayList<>();

    Spellings(String title) {
        this.title = title;
    }

    static List<Spellings> tables() {
        return TABLES;
    }

    static @Nullable String find(String operation, String engine) {
        Spelling row = BY_NAME.get(operation);
        row = row != null ? row : BY_NAME.get(operation.replaceAll("\\b(int|long|float|double)\\b", "number"));
        return row == null ? null : row.templateOn(engine);
    }

    Spelling row(String... names) {
        Spelling row = new Spelling(List.of(names));
        rows.add(row);
        return row;
    }

    String title() {
        return title;
    }

    List<Spelling> rows() {
        return rows;
    }
}
