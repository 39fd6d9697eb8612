package dev.exprtree.sql.translate;

import dev.exprtree.property.Property;
import dev.exprtree.relation.Equal;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.mapping.MappingException;
import dev.exprtree.sql.mapping.Restriction;
import dev.exprtree.sql.mapping.SqlFragment;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.tree.Nodes;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row of a table, or a value embedded in one. */
final class TableRow extends RowValue {
    private final SqlTranslation translation;
    private final Entity entity;
    private final TableUse use;
    private final boolean isEmbedded;

    TableRow(SqlTranslation translation, Entity entity, TableUse use) {
        this(translation, entity, use, false);
    }

    private TableRow(SqlTranslation translation, Entity entity, TableUse use, boolean isEmbedded) {
        super(entity.structure());
        this.translation = translation;
        this.entity = entity;
        this.use = use;
        this.isEmbedded = isEmbedded;
    }

    @Override
    SqlValue translate(String name) {
        Attribute attribute;
        try {
            attribute = entity.attribute(name);
        } catch (MappingException e) {
            throw e.at(translation.location());
        }
        if (attribute instanceof Attribute.Basic basic) {
            return read(basic);
        } else if (attribute instanceof Attribute.Computed computed) {
            return compute(computed);
        } else if (attribute instanceof Attribute.Embedded embedded) {
            return new TableRow(translation, embedded.parts(), use, true);
        } else if (attribute instanceof Attribute.Link link) {
            Property property = structure().properties().get(structure().indexOf(name));
            return link.isToMany()
                    ? new Many(property, link, use.stored(link.own()), presence())
                    : new TableRow(translation, link.target(), use.follow(link));
        }
        throw translation.refuse(
                entity + "." + name + " is transient, so the database does not have it", "Use a stored property.");
    }

    /** Where a cast has a scale of its own, a double stays one until it is computed with, and so keeps its digits. */
    private Codec codecOf(Attribute.Basic basic) {
        Codec codec = basic.codec();
        int scale = translation.dialect().usualScale();
        boolean isDecimal = codec.isUnchanged() && codec.type() == BigDecimal.class;
        return isDecimal && basic.column().type().is(Double.class) && scale != SqlType.UNKNOWN_SCALE
                ? Codec.decimalOfDouble(basic.column().name(), scale)
                : codec;
    }

    SqlValue read(Attribute.Basic basic) {
        Column column = basic.column();
        Codec codec = codecOf(basic);
        Term value = new ColumnReadings(translation, column, use.stored(column), codec).term();
        // A char may be the one space that is all padding.
        boolean keepsPadding = codec.type() == Character.class;
        return new SqlValue.Scalar(
                codec.kind() == Codec.Kind.TEXT ? value : use.text(column, value, keepsPadding), codec);
    }

    private SqlValue compute(Attribute.Computed computed) {
        Term result = Terms.unlessNull(use.presence(), written(computed.sql(), Object.class));
        Term value = new ColumnReadings(translation, computed.result(), result, computed.codec()).term();
        // Text may have taken the collation of a column.
        boolean isCollated =
                value.type().is(String.class) && !translation.mapping().usesColumnCollation();
        return new SqlValue.Scalar(
                isCollated ? translation.dialect().collations().ordinary(value) : value, computed.codec());
    }

    private Term written(SqlFragment sql, Class<?> type) {
        return sql.term(type, use.stored(sql.columns()));
    }

    /** Whether this row is as an annotation demands. */
    Term meets(Restriction restriction) {
        if (restriction instanceof Restriction.Written written) {
            return written(written.condition(), Boolean.class);
        } else if (restriction instanceof Restriction.Flag flag) {
            SqlValue wanted = new SqlValue.Known(Nodes.constant(flag.value()));
            return translation.comparisons().equal(read(flag.flag()), wanted, Equal.Nulls.UNKNOWN, true);
        }
        return Terms.isNull(use.stored(((Restriction.Unset) restriction).column()));
    }

    /** An embedded value is null if all its columns are, as in JPA. */
    @Override
    @Nullable
    Term presence() {
        if (!isEmbedded) {
            return use.presence();
        }
        List<Column> columns = Entity.columnsOf(new Attribute.Embedded(entity));
        if (columns.stream().anyMatch(column -> !column.type().nullable())) {
            return use.presence();
        }
        List<Term> filled = use.stored(columns).stream()
                .map(term -> Terms.not(Terms.isNull(term)))
                .toList();
        return Terms.cases(List.of(Terms.junction(false, true, filled)), List.of(Terms.ONE));
    }

    @Override
    Entity entity() {
        return entity;
    }

    @Override
    List<Term> key() {
        return isEmbedded ? List.of() : use.values(entity.key());
    }

    @Override
    List<Term> stored(List<Column> columns) {
        return use.stored(columns);
    }

    /** Whether this is the row of the first table of that SELECT. */
    boolean startsFrom(Select select) {
        return !isEmbedded && !use.isReference() && use.select() == select;
    }

    /** A column that is never null in a row of the table. */
    Optional<Term> certainColumn() {
        return Stream.concat(entity.table().primaryKey().stream(), entity.table().columns().stream())
                .filter(column -> !column.type().nullable())
                .findFirst()
                .map(use::stored);
    }

    /** The terms that order the table's rows when nothing else does. */
    List<Term> identity() {
        List<Term> key = key();
        return !key.isEmpty()
                ? key
                : use.values(entity.table().columns()).stream()
                        .filter(term -> !term.type().is(Object.class))
                        .toList();
    }
}
