package dev.exprtree.sql.mapping;

import dev.exprtree.sql.catalog.Column;

/** What an annotation demands of a row, for it to be visible. */
public sealed interface Restriction {
    /** A condition in SQL. */
    record Written(SqlFragment condition) implements Restriction {}

    /** A boolean has this value. */
    record Flag(Attribute.Basic flag, boolean value) implements Restriction {}

    /** A column is null. */
    record Unset(Column column) implements Restriction {}
}
