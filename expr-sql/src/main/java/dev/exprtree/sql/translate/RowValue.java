package dev.exprtree.sql.translate;

import dev.exprtree.ExprException;
import dev.exprtree.property.Structure;
import dev.exprtree.relation.EqualsKind;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.model.Term;
import dev.exprtree.types.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object with properties. Each is translated when first read, so a statement joins and selects only what it uses. */
abstract non-sealed class RowValue implements SqlValue {
    private final Structure structure;
    private final Map<String, SqlValue> properties = new HashMap<>();

    RowValue(Structure structure) {
        this.structure = structure;
    }

    /** A row of the given values, which is null where the presence is. */
    static RowValue of(Structure structure, List<SqlValue> values, @Nullable Term presence) {
        return new RowValue(structure) {
            @Override
            SqlValue translate(String name) {
                return values.get(structure.indexOf(name));
            }

            @Override
            @Nullable
            Term presence() {
                return presence;
            }
        };
    }

    final Structure structure() {
        return structure;
    }

    final SqlValue get(String name) {
        SqlValue value = properties.get(name);
        if (value == null) {
            if (structure.indexOf(name) < 0) {
                throw new ExprException(
                        "The " + structure.type().getSimpleName() + " in this query has no stored value named '" + name
                                + "'. It has " + structure.properties() + ".");
            }
            value = translate(name);
            properties.put(name, value);
        }
        return value;
    }

    final boolean isStored(String name) {
        Entity entity = entity();
        return entity == null || !(entity.attribute(name) instanceof Attribute.Transient);
    }

    abstract SqlValue translate(String name);

    /** A term that is null exactly where the row is; null if the row never is. */
    abstract @Nullable Term presence();

    /** The entity, if this is always a row of its table or a value embedded in one. */
    @Nullable
    Entity entity() {
        return null;
    }

    /** The primary key; empty unless this is always a row of one table that has one. */
    List<Term> key() {
        return List.of();
    }

    /** Columns of the {@link #entity}'s table, as they are stored. */
    List<Term> stored(List<Column> columns) {
        throw new IllegalStateException("This " + structure + " is not a row of a table");
    }

    /** Refuses to compare by properties where the class has another idea of equality. */
    final void requireEqualityByProperties(SqlTranslation translation) {
        if (!structure.properties().isEmpty()
                && !Types.isPlatform(structure.type())
                && !structure.type().isInterface()
                && EqualsKind.of(structure.type()) == EqualsKind.OWN) {
            throw translation.refuse(
                    structure.type().getSimpleName()
                            + ".equals does more, or less, than compare the properties, and a database cannot call it",
                    "Compare or group by the values that it uses.");
        }
    }

    /** Whether two such rows are equal exactly if their keys are. */
    final boolean isIdentifiedByKey() {
        Entity entity = entity();
        return entity != null && !entity.keyProperties().isEmpty() && !key().isEmpty();
    }
}
