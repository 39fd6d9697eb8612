package dev.exprtree.sql.translate;

import dev.exprtree.ExprException;
import dev.exprtree.property.Property;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.plan.FlatQuery;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives each value of a row a named column. A nested object's names follow its own, as an embedded value's do. */
final class FlatColumns {
    private final SqlTranslation translation;
    private final Map<String, Term> columns = new LinkedHashMap<>();
    private final Set<Entity> enclosing = new HashSet<>();

    FlatColumns(SqlTranslation translation) {
        this.translation = translation;
    }

    FlatQuery of(SqlRows rows, Class<?> type) {
        add(rows.row() instanceof RowValue ? "" : "value", rows.row(), type);
        Select select = rows.ordered();
        select.columns().addAll(columns.values());
        return new FlatQuery(translation.print(select, false), List.copyOf(columns.keySet()));
    }

    private void add(String name, SqlValue value, Class<?> type) {
        if (value instanceof RowValue row) {
            addProperties(name.isEmpty() ? "" : name + "_", row);
        } else if (columns.put(name, term(value, type)) != null) {
            throw new ExprException("Two columns would be named '" + name + "'. Rename one of the properties.");
        }
    }

    private void addProperties(String prefix, RowValue row) {
        Entity entity = row.entity();
        if (entity != null && !enclosing.add(entity)) {
            throw new ExprException("A whole " + entity + " has no fixed columns, as its references form a cycle. "
                    + "Select the properties you need.");
        }
        for (Property property : row.structure().properties()) {
            if (row.isStored(property.name())) {
                add(prefix + property.name(), row.get(property.name()), property.type());
            }
        }
        enclosing.remove(entity);
    }

    private Term term(SqlValue value, Class<?> type) {
        SqlValue.Scalar scalar =
                translation.encodings().scalar(value instanceof SqlValue.Absent ? absent(value, type) : value);
        Codec codec = scalar.codec();
        if (codec.type().isEnum()
                || codec.kind() == Codec.Kind.DOUBLE
                || (codec.kind() == Codec.Kind.ZONED && codec.type() != Instant.class)) {
            return translation.encodings().standard(scalar, type);
        }
        // Outside the library nothing says that a timestamp without a zone is in UTC.
        return codec.type() == Instant.class && codec.kind() == Codec.Kind.STANDARD
                ? translation.dialect().cast(scalar.term(), SqlType.of(OffsetDateTime.class, true))
                : scalar.term();
    }

    private SqlValue absent(SqlValue value, Class<?> type) {
        return SqlValue.Scalar.of(
                translation.encodings().standard(value, type), Codec.standard(type) == null ? String.class : type);
    }
}
