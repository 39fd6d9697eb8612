package dev.exprtree.sql.mapping;

import dev.exprtree.sql.catalog.Column;
import java.util.List;

/** Where a property is stored. */
public sealed interface Attribute {
    /** In one column. */
    record Basic(Column column, Codec codec) implements Attribute {}

    /**
     * In no column as it is, but computed by the application's SQL.
     *
     * @param stored the column that it is written to, if any
     * @param result stands for the value, whose SQL type is not known
     */
    record Computed(SqlFragment sql, List<Column> stored, Column result, Codec codec) implements Attribute {}

    /** In several columns of its owner's table. */
    record Embedded(Entity parts) implements Attribute {}

    /** In the rows of another table whose columns equal the owner's. */
    record Link(Entity target, List<Column> own, List<Column> theirs, Kind kind) implements Attribute {
        /** Which side refers to the other, and what is known of the rows. */
        public enum Kind {
            /** The owner refers to a row that may be missing. */
            REFERENCE,
            /** The owner refers to a row that a foreign key promises. */
            GUARANTEED,
            /** At most one row refers to the owner. */
            INVERSE,
            TO_MANY
        }

        public boolean isToMany() {
            return kind == Kind.TO_MANY;
        }

        /** Whether the target's columns refer to the owner's. */
        public boolean isInverse() {
            return kind == Kind.INVERSE || kind == Kind.TO_MANY;
        }
    }

    /** Nowhere. */
    record Transient() implements Attribute {}
}
