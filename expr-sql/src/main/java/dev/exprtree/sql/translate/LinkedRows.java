package dev.exprtree.sql.translate;

import dev.exprtree.property.Property;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.mapping.ElementOrder;
import dev.exprtree.sql.mapping.HibernateRows;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SortKey;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.util.List;
import java.util.stream.Stream;

/** The elements of a to-many property, of all its owners, in a new SELECT. */
final class LinkedRows {
    private final SqlTranslation translation;
    private final TableUse referring;
    private final TableUse elements;
    private final SqlValue element;
    private final SqlRows rows;

    LinkedRows(SqlTranslation translation, Property property, Attribute.Link link) {
        this.translation = translation;
        this.referring = TableUse.of(translation, link.referring());
        this.elements = link.side() instanceof Attribute.JoinTable join ? referring.follow(join.onward()) : referring;
        Select select = referring.select();
        Term presence = elements.presence();
        if (presence != null) {
            // A row of a join table may lead to one that is missing or hidden.
            select.where().add(Terms.not(Terms.isNull(presence)));
        }
        TableRow row = new TableRow(translation, link.target(), elements);
        HibernateRows.ofCollection(property, link.target())
                .forEach(restriction -> select.where().add(row.meets(restriction)));
        this.element = link.side() instanceof Attribute.ValueTable values ? row.read(values.value()) : row;
        this.rows = new SqlRows(
                translation,
                select,
                element,
                () -> SortKey.concat(
                        ElementOrder.of(property, link).stream()
                                .flatMap(this::sortKeys)
                                .toList(),
                        SortKey.ascending(row.identity())));
    }

    private Stream<SortKey> sortKeys(ElementOrder order) {
        return terms(order).stream().map(term -> new SortKey(term, order.descending(), false));
    }

    private List<Term> terms(ElementOrder order) {
        Column column = order.column();
        if (column != null) {
            return (order.isPosition() ? referring : elements).values(List.of(column));
        }
        SqlValue key = element;
        for (String name : order.path()) {
            key = ((RowValue) key).get(name);
        }
        return key instanceof TableRow row
                ? row.identity()
                : translation.comparisons().sortTerm(key).stream().toList();
    }

    /** The table that has the columns which refer to the owner. */
    TableUse referring() {
        return referring;
    }

    SqlRows rows() {
        return rows;
    }
}
