package dev.exprtree.sql.catalog;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tables of a database. A null schema is the current one. */
public interface Catalog {
    /** The table whose name matches as {@link CatalogNames} has it; else a {@link MissingTableException}. */
    Table table(@Nullable String schema, String name);

    /** The foreign keys from one table to another. */
    List<ForeignKey> foreignKeys(Table from, Table to);

    /** The column that references to a table lead to, if neither it nor its class has a key. */
    default Optional<Column> conventionalKey(Table table) {
        return Optional.empty();
    }

    /** Whether an index is known to start with one of these columns. */
    default boolean isIndexed(Table table, List<Column> columns) {
        return false;
    }
}
