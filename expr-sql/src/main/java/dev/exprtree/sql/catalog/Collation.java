package dev.exprtree.sql.catalog;

import org.jspecify.annotations.Nullable;

/**
 * How a column compares its text.
 *
 * @param name as it stands after COLLATE, or the name of a type that has a comparison of its own
 * @param characterSet null where the whole database has one
 */
public record Collation(String name, @Nullable String characterSet) {}
