package dev.exprtree.paging;

import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.RowStructure;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.SortKeys.Direction;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Trees;
import java.util.Set;
import java.util.TreeSet;

/** How a cursor of version 1 names its order: by the properties that each key reads, its type and its direction. */
final class ReleasedSignature {
    private ReleasedSignature() {}

    static String of(Direction direction) {
        return (direction.descending() ? "-" : "+") + (direction.nullsFirst() ? "<" : ">");
    }

    /** The keys end with the whole primary key, even where the sort has named it already. */
    static int of(Relation query, SortKeys keys) {
        StringBuilder text = new StringBuilder();
        if (Trees.find(query, Source.class::isInstance) instanceof Source source) {
            text.append(source.rowType().getSimpleName());
            if (source.structure() instanceof RowStructure columns) {
                text.append(columns.properties());
            }
        }
        for (int i = 0; i < keys.children().size(); i++) {
            Set<String> names = new TreeSet<>();
            Trees.forEach(keys.key(i), node -> {
                if (node instanceof PropertyRead read) {
                    names.add(read.property().name());
                }
            });
            text.append(';')
                    .append(keys.key(i).parameters().get(0).type().getSimpleName())
                    .append(names)
                    .append(Keyset.typeOf(keys.key(i)).getSimpleName())
                    .append(of(keys.directions().get(i)));
        }
        return text.toString().hashCode();
    }
}
