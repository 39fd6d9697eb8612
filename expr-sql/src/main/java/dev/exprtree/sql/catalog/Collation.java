package dev.exprtree.sql.catalog;

import org.jspecify.annotations.Nullable;

/**
 * How a column compares its text.
 *
 * @param characterSet null where the whole database has one
 */
public record Collation(String name, @Nullable String characterSet) {}
