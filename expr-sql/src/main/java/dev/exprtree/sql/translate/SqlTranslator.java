package dev.exprtree.sql.translate;

import dev.exprtree.backend.Bindings;
import dev.exprtree.property.Property;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Source;
import dev.exprtree.sql.catalog.Catalog;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.mapping.Mapper;
import dev.exprtree.sql.mapping.Mapping;
import dev.exprtree.sql.mapping.Origin;
import dev.exprtree.sql.plan.FlatQuery;
import dev.exprtree.sql.plan.ResultAccess;
import dev.exprtree.sql.plan.SqlPlan;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.util.List;

/** Plans queries for one engine and one way of reading its results. */
public record SqlTranslator(Dialect dialect, Catalog catalog, ResultAccess access) {
    /**
     * Plans a {@link Relation} or a {@link Reduce}. The plan of a {@code Reduce} gives exactly one row.
     *
     * @param database a mapping of the database that every source must belong to
     */
    public SqlPlan plan(Node prepared, List<Inclusion> inclusions, Bindings bindings, Mapping database) {
        SqlTranslation translation =
                new SqlTranslation(dialect, Origin.firstMapping(prepared, database), catalog, bindings, prepared);
        Readers readers = new Readers(translation, access, inclusions);
        if (prepared instanceof Reduce reduce) {
            SqlRows answer = new SqlAggregates(translation).answer(reduce);
            return readers.plan(answer.select(), answer.row(), Types.box(reduce.type()), true);
        }
        Relation relation = (Relation) prepared;
        SqlRows rows = translation.rows(relation);
        return readers.plan(rows.ordered(), rows.row(), relation.rowType(), false);
    }

    /** Translates a relation whose rows stay in the engine, so that no reader puts them together. */
    public FlatQuery flatten(Relation prepared, Bindings bindings, Mapping database) {
        SqlTranslation translation =
                new SqlTranslation(dialect, Origin.firstMapping(prepared, database), catalog, bindings, prepared);
        return new FlatColumns(translation).of(translation.rows(prepared), prepared.rowType());
    }

    /** The properties that hold the primary key of a source's table; empty unless they hold all of it. */
    public List<Property> primaryKey(Source source) {
        return source.origin() instanceof Origin origin
                ? new Mapper(origin.mapping(), catalog, source.data())
                        .entity(origin, source.structure())
                        .keyProperties()
                : List.of();
    }

    /** Whether a path of properties from a source's row ends at a CHAR column that loads without its padding. */
    public boolean dropsPadding(Source source, List<Property> path) {
        if (!(source.origin() instanceof Origin origin) || origin.mapping().usesColumnCollation()) {
            return false;
        }
        Attribute attribute = new Attribute.Embedded(
                new Mapper(origin.mapping(), catalog, source.data()).entity(origin, source.structure()));
        for (Property step : path) {
            Entity owner = attribute instanceof Attribute.Embedded embedded
                    ? embedded.parts()
                    : attribute instanceof Attribute.Link link ? link.target() : null;
            if (owner == null) {
                return false;
            }
            attribute = owner.attribute(step.name());
        }
        return attribute instanceof Attribute.Basic basic
                && dialect.collations().pads(basic.column());
    }
}
