package dev.exprtree.sql.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables of a database. A null schema is the current one. */
public interface Catalog {
    /** The table whose name matches as {@link Names} has it; a missing one is refused. */
    Table table(@Nullable String schema, String name);

    /** The foreign keys from one table to another. */
    List<ForeignKey> foreignKeys(Table from, Table to);
}
