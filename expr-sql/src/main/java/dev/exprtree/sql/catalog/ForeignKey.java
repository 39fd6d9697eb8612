package dev.exprtree.sql.catalog;

import java.util.List;

/** Columns of one table, and those that they refer to in another. */
public record ForeignKey(List<Column> columns, List<Column> targets) {}
