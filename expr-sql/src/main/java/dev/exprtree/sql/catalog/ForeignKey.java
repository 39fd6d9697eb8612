package dev.exprtree.sql.catalog;

import java.util.List;

/**
 * Columns of one table, and those that they refer to in another.
 *
 * @param isGuaranteed whether the database declares that the row referred to is there, and hides none
 */
public record ForeignKey(List<Column> columns, List<Column> targets, boolean isGuaranteed) {
    public ForeignKey(List<Column> columns, List<Column> targets) {
        this(columns, targets, false);
    }
}
