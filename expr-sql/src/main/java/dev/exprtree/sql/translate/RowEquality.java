package dev.exprtree.sql.translate;

import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.row.Row;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Known;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Translates the equality of values that are not one column each: by key where that decides, else by properties. */
final class RowEquality {
    private final SqlTranslation translation;
    private final SqlComparisons comparisons;

    RowEquality(SqlTranslation translation) {
        this.translation = translation;
        this.comparisons = translation.comparisons();
    }

    /** Java's {@code ==}: a row of a table is the same object as itself. */
    Term identical(SqlValue left, SqlValue right, boolean nullIsFalse) {
        RowValue row = left instanceof RowValue own ? own : right instanceof RowValue own ? own : null;
        if (row != null && !(left instanceof SqlValue.Absent || right instanceof SqlValue.Absent)) {
            if (row.key().isEmpty()) {
                throw translation.refuse(
                        "Only the rows of a table with a primary key have an identity in SQL",
                        "Compare them with equals.");
            } else if (isSameTable(left, right)) {
                return byKey((RowValue) left, (RowValue) right, Equal.Nulls.SAME, nullIsFalse);
            }
        }
        return comparisons.equal(left, right, Equal.Nulls.SAME, nullIsFalse);
    }

    Term equal(SqlValue left, SqlValue right, Equal.Nulls nulls, boolean nullIsFalse) {
        Encodings encodings = translation.encodings();
        Class<?> leftType = encodings.typeOf(left);
        Class<?> rightType = encodings.typeOf(right);
        if (!leftType.isAssignableFrom(rightType) && !rightType.isAssignableFrom(leftType)) {
            return comparisons.withNulls(left, right, nulls, nullIsFalse, Terms.FALSE);
        }
        RowValue row = left instanceof RowValue own ? own : right instanceof RowValue own ? own : null;
        SqlValue other = row == left ? right : left;
        if (row == null || !(other instanceof RowValue || other instanceof Known)) {
            throw encodings.notComparable(other);
        } else if (isSameTable(left, right) && row.isIdentifiedByKey()) {
            return byKey((RowValue) left, (RowValue) right, nulls, nullIsFalse);
        }
        return comparisons.withNulls(left, right, nulls, nullIsFalse, byProperties(row, other, nullIsFalse));
    }

    private static boolean isSameTable(SqlValue left, SqlValue right) {
        return left instanceof RowValue a
                && right instanceof RowValue b
                && a.entity() != null
                && b.entity() != null
                && a.structure().equals(b.structure())
                && a.entity().table().equals(b.entity().table());
    }

    private Term byKey(RowValue left, RowValue right, Equal.Nulls nulls, boolean nullIsFalse) {
        List<Term> parts = new ArrayList<>();
        for (int i = 0; i < left.key().size(); i++) {
            parts.add(comparisons.equal(left.key().get(i), right.key().get(i), nulls, nullIsFalse));
        }
        return Terms.junction(true, nullIsFalse, parts);
    }

    private Term byProperties(RowValue row, SqlValue other, boolean nullIsFalse) {
        Class<?> type = row.structure().type();
        List<? extends Property> properties = row.structure().properties();
        Entity entity = row.entity();
        if (other instanceof Known known && type == Row.class) {
            List<String> names = properties.stream().map(Property::name).toList();
            if (!translation.ask(known, value -> ((Row) value).names().equals(names))) {
                return Terms.FALSE;
            }
        } else if (entity != null
                && row.isIdentifiedByKey()
                && (!ValueEquality.isComparedByProperties(type) || isOpenEnded(entity, new HashSet<>()))) {
            // Its own equals is taken to be by key, as an entity's is; and a graph of rows has no end to compare up to.
            properties = entity.keyProperties();
        } else if (entity != null && isOpenEnded(entity, new HashSet<>())) {
            throw translation.untranslatable(
                    "the equality of " + entity + " rows, which hold collections or cycles and no primary key");
        } else {
            row.requireEqualityByProperties(translation);
        }
        if (other instanceof RowValue that
                && !names(that.structure()).equals(names(row.structure()))
                && type == Row.class) {
            return Terms.FALSE;
        }
        List<Term> parts = new ArrayList<>();
        for (Property property : properties) {
            if (row.isStored(property.name())) {
                SqlValue theirs = new Expressions(translation).property(other, property);
                parts.add(comparisons.equal(row.get(property.name()), theirs, Equal.Nulls.SAME, nullIsFalse));
            }
        }
        return Terms.junction(true, nullIsFalse, parts);
    }

    private static List<String> names(Structure structure) {
        return structure.properties().stream().map(Property::name).toList();
    }

    /** Whether a row holds a collection, or references that lead back to an entity on the way to it. */
    private static boolean isOpenEnded(Entity entity, Set<Entity> path) {
        if (!path.add(entity)) {
            return true;
        }
        boolean isOpen = entity.structure().properties().stream()
                .anyMatch(property -> entity.attribute(property.name()) instanceof Attribute.Link link
                        && (link.isToMany() || isOpenEnded(link.target(), path)));
        path.remove(entity);
        return isOpen;
    }
}
