package dev.exprtree.jpa.translate;

import dev.exprtree.jpa.translate.PathEnd.Column;
import dev.exprtree.jpa.translate.PathEnd.Managed;
import dev.exprtree.relation.In;
import dev.exprtree.relation.ValueSet;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tests whether a value is among known ones: by a parameter for each, or by arrays where those would be too many. */
final class JpaMembership {
    /** Well below any limit of a database, since a query may have several specifications. */
    private static final int MOST_LISTED = 10_000;

    private final JpaTranslation translation;
    private int listed;

    JpaMembership(JpaTranslation translation) {
        this.translation = translation;
    }

    Predicate in(In node) {
        List<Object> values = ((ValueSet) Objects.requireNonNull(translation.known(node.set()))).values();
        Predicate inArray = listed + values.size() > MOST_LISTED ? inArray(node, values) : null;
        if (inArray != null) {
            return inArray;
        }
        listed += values.size();
        if (listed > translation.provider.mostParameters()) {
            throw translation.refuse(
                    node,
                    "This contains needs " + listed + " parameters, and the database takes "
                            + translation.provider.mostParameters(),
                    "Test a plain number, text or key, of which there may be any number, or split the values.");
        }
        return inList(node, values);
    }

    private @Nullable Predicate inArray(In node, List<Object> values) {
        PathEnd place = translation.paths.find(node.value());
        if (place instanceof Managed row && row.type() instanceof EntityType<?> entity) {
            List<String> key = Managed.keyOf(entity);
            List<Object> keys = values.stream()
                    .map(value -> translation.provider.keyOf(entity.getJavaType(), value))
                    .filter(Objects::nonNull)
                    .toList();
            return key.size() == 1
                            && !keys.isEmpty()
                            && translation.paths.attribute(
                                            row,
                                            entity.getAttribute(key.get(0)),
                                            keys.get(0).getClass())
                                    instanceof Column column
                            && !column.converted()
                    ? translation.provider.inArray(column.path(), keys)
                    : null;
        }
        return place == null || (place instanceof Column column && !column.converted())
                ? translation.provider.inArray(translation.scalars.of(node.value()), values)
                : null;
    }

    private Predicate inList(In node, List<Object> values) {
        JpaComparisons comparisons = translation.comparisons;
        Node tested = node.value();
        PathEnd place = translation.paths.find(tested);
        if (comparisons.unpromoted(tested) != tested) {
            return translation.builder.or(values.stream()
                    .map(Nodes::constant)
                    .map(value -> comparisons.unlessNull(
                            comparisons.narrowed(tested, value), comparisons.narrowed(value, tested), node))
                    .toList());
        } else if (place instanceof Column column) {
            comparisons.requireEquality(column, translation.typeOf(tested), node);
            return column.path().in(values);
        } else if (place instanceof Managed row
                && row.isEntity()
                && values.stream().noneMatch(value -> comparisons.isUnsaved(row, value))) {
            return row.from().in(values);
        } else if (place != null) {
            return translation.builder.or(values.stream()
                    .map(value -> comparisons.holds(place, value, node))
                    .toList());
        }
        comparisons.requireEquality(translation.typeOf(tested), node);
        return translation
                .scalars
                .of(tested)
                .in(values.stream().map(translation.scalars::parameter).toArray(Expression<?>[]::new));
    }
}
