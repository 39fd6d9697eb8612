package dev.exprtree.sql.mapping;

import dev.exprtree.sql.catalog.Column;
import java.util.List;

/** Where a property is stored. */
public sealed interface Attribute {
    /** In one column. */
    record Basic(Column column, Codec codec) implements Attribute {}

    /** In several columns of its owner's table. */
    record Embedded(Entity parts) implements Attribute {}

    /**
     * In the rows of another table whose columns equal the owner's.
     *
     * @param isDeclared whether a foreign key promises that the row is there, unless the owner's columns are null
     */
    record Link(Entity target, List<Column> own, List<Column> theirs, boolean isDeclared, boolean isToMany)
            implements Attribute {}

    /** Nowhere. */
    record Transient() implements Attribute {}
}
