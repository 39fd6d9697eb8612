package dev.exprtree.engine;

import dev.exprtree.relation.Construct;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.row.Row;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The key of a row, in parts: {@code o -> new Key(o.a(), o.b())} is hashed by its two values, and no Key is made. */
record RowKey(List<Lambda> parts) {
    static RowKey of(List<Lambda> keys) {
        return new RowKey(keys.stream().flatMap(RowKey::split).toList());
    }

    /** The key, or else the whole row. */
    static RowKey of(@Nullable Lambda key, Class<?> rowType) {
        Parameter row = Java.variable(rowType);
        return of(List.of(key != null ? key : Nodes.lambda(Object.class, List.of(row), row)));
    }

    private static Stream<Lambda> split(Lambda key) {
        if (PreparedScalars.bare(key.body()) instanceof Construct construct
                && (construct.type() == Row.class || ValueEquality.isComparedByProperties(construct.type()))) {
            return construct.values().stream()
                    .flatMap(value -> split(Nodes.lambda(Object.class, key.parameters(), value)));
        }
        return Stream.of(key);
    }

    TableCode newTable() {
        return new TableCode(parts.stream()
                .map(part -> new TableCode.Key(PreparedScalars.typeOf(part.body()), Sameness.VALUE, false))
                .toList());
    }

    /** A prepared tree for each part. */
    List<Node> valuesOf(Pipelines pipelines, Node row) {
        return parts.stream().map(part -> pipelines.apply(part, row)).toList();
    }
}
