package dev.exprtree.sql.translate;

import dev.exprtree.property.Property;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.mapping.HibernateRows;

/** The elements of a to-many property, of all its owners, in a new SELECT. */
final class LinkedRows {
    private final TableUse referring;
    private final SqlRows rows;

    LinkedRows(SqlTranslation translation, Property property, Attribute.Link link) {
        this.referring = TableUse.of(translation, link.target());
        TableRow row = new TableRow(translation, link.target(), referring);
        HibernateRows.ofCollection(property, link.target())
                .forEach(restriction -> referring.select().where().add(row.meets(restriction)));
        this.rows = SqlRows.of(translation, link.target(), referring);
    }

    /** The table that has the columns which refer to the owner. */
    TableUse referring() {
        return referring;
    }

    SqlRows rows() {
        return rows;
    }
}
