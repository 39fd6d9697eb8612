package dev.exprtree.sql.catalog;

import dev.exprtree.sql.model.SqlType;
import org.jspecify.annotations.Nullable;

/**
 * A column.
 *
 * @param type its class is {@code Object} if no class of Java stands for it
 * @param declared the type in the engine's own terms
 * @param collation null if the column holds no text, or the engine does not say
 */
public record Column(
        String name,
        SqlType type,
        DeclaredType declared,
        @Nullable Collation collation) {
    public Column(String name, SqlType type) {
        this(name, type, DeclaredType.UNKNOWN, null);
    }

    public Column withCollation(@Nullable Collation own) {
        return new Column(name, type, declared, own);
    }

    @Override
    public String toString() {
        return name;
    }
}
