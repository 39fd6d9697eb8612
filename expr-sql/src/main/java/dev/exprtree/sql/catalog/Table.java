package dev.exprtree.sql.catalog;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A table or a view.
 *
 * @param schema null for the current one
 * @param primaryKey empty if there is none
 */
public record Table(@Nullable String schema, String name, List<Column> columns, List<Column> primaryKey) {
    public Optional<Column> column(String wanted) {
        return CatalogNames.find(wanted, columns, Column::name);
    }

    @Override
    public String toString() {
        return schema == null ? name : schema + "." + name;
    }
}
