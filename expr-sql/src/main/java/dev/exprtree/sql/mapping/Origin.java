package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Structure;
import dev.exprtree.relation.RowStructure;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.row.Row;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.sql.catalog.Catalog;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of a query come from.
 *
 * @param table the name of a table whose rows are {@link Row}s; null if the type tells the table
 */
public record Origin(
        Mapping mapping, Class<?> type, @Nullable String table) {
    private static final @Nullable Object[] NO_VALUES = {};

    /** The start of a query. The structure is asked for only if the shape is not cached. */
    public Closure closure(Function<Origin, Structure> structureOf) {
        return closure(structureOf, List.of());
    }

    /** As the other overload, with a closure for each of the mapping's filters. That list is the source's data. */
    public Closure closure(Function<Origin, Structure> structureOf, List<Closure> filters) {
        Scope scope = mapping.scope().merge(Scope.of(type));
        Shape shape = (Shape) scope.get(this);
        if (shape == null) {
            Structure structure = structureOf.apply(this);
            Source source = new Source(this, structure, filters.isEmpty() ? null : new Slot(0, List.class));
            shape = scope.put(
                    this,
                    new Shape(source, source.children().size(), scope),
                    structure.properties().size());
        }
        return new Closure(shape, filters.isEmpty() ? NO_VALUES : new Object[] {filters});
    }

    /** The mapping of a tree's first source, which must be of the given mapping's database. */
    public static Mapping firstMapping(Node tree, Mapping database) {
        return Trees.find(tree, Source.class::isInstance) instanceof Source first
                ? of(first, database).mapping
                : database;
    }

    /** The origin of a source, which must be of the given mapping's database. */
    public static Origin of(Source source, Mapping database) {
        if (source.origin() instanceof Origin origin && origin.mapping.isOfSameDatabase(database)) {
            return origin;
        }
        throw new ExprException("The rows of " + source.rowType().getSimpleName() + " come from a list or from "
                + "another database, so they cannot be part of this statement. Fetch one side with toList() "
                + "first, and use contains on it or query both sides in memory.");
    }

    /** The properties of the class, which must have some. */
    public ClassStructure classStructure() {
        ClassStructure structure = ClassStructure.of(type);
        if (structure.properties().isEmpty()) {
            throw new ExprException(type.getName() + " has no properties to map. Use a record, a bean or a class "
                    + "with public fields, or give from the name of a table.");
        }
        return structure;
    }

    /** A value for each column of the table. */
    public RowStructure rowStructure(Catalog catalog) {
        return new RowStructure(catalog.table(mapping.schema(), Objects.requireNonNull(table)).columns().stream()
                .map(column -> new RowStructure.Column(
                        column.name(), ColumnCodecs.natural(column).type()))
                .toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Origin that
                && mapping == that.mapping
                && type == that.type
                && Objects.equals(table, that.table);
    }

    @Override
    public int hashCode() {
        return (mapping.hashCode() * 31 + type.hashCode()) * 31 + Objects.hashCode(table);
    }
}
