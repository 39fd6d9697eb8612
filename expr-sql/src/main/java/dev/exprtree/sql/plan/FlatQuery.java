package dev.exprtree.sql.plan;

import java.util.List;

/** A statement with a column for each value of its rows, and the names of those columns. */
public record FlatQuery(Command command, List<String> names) {}
