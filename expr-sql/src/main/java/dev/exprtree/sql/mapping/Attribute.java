package dev.exprtree.sql.mapping;

import dev.exprtree.sql.catalog.Column;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    record Link(
            Entity target,
            List<Column> own,
            List<Column> theirs,
            Kind kind,
            @Nullable Side side) implements Attribute {
        public Link(Entity target, List<Column> own, List<Column> theirs, Kind kind) {
            this(target, own, theirs, kind, null);
        }

        /** The entity whose table has {@link #theirs}. */
        public Entity referring() {
            return side instanceof JoinTable join ? join.table() : target;
        }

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

    /** How the rows that refer to a collection's owner give its elements, where they are not the elements themselves. */
    sealed interface Side {}

    /** Each refers onward to an element. */
    record JoinTable(Entity table, Link onward) implements Side {}

    /** Each has an element in one column. */
    record ValueTable(Basic value) implements Side {}

    /** Nowhere. */
    record Transient() implements Attribute {}
}
