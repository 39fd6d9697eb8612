package dev.exprtree.sql.catalog;

import dev.exprtree.sql.model.SqlType;

/** A column. Its type's class is {@code Object} if no class of Java stands for it. */
public record Column(String name, SqlType type) {
    @Override
    public String toString() {
        return name;
    }
}
