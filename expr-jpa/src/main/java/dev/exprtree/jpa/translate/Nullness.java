package dev.exprtree.jpa.translate;

import dev.exprtree.jpa.translate.PathEnd.Column;
import dev.exprtree.jpa.translate.PathEnd.Managed;
import dev.exprtree.jpa.translate.PathEnd.Many;
import dev.exprtree.relation.Compare;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.In;
import dev.exprtree.relation.IsNull;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.InstanceOf;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Unary;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tests for null, and knows where no test is needed. */
final class Nullness {
    private final JpaTranslation translation;

    Nullness(JpaTranslation translation) {
        this.translation = translation;
    }

    boolean mayBeNull(Node written) {
        Node node = translation.resolve(written);
        PathEnd place = translation.paths.find(node);
        if (place != null) {
            return place.nullable();
        } else if (node instanceof Reduce reduce) {
            return !Set.of(Reducer.EXISTS, Reducer.COUNT, Reducer.SUM).contains(reduce.reducer());
        } else if (node instanceof Conditional choice
                && isNever(choice.tests().get(0))
                && choice.tests().size() == 1) {
            return mayBeNull(choice.otherwise());
        } else if (node instanceof IsNull
                || node instanceof IsTrue
                || node instanceof InstanceOf
                || node instanceof Concat
                || (node instanceof Equal equal && equal.nulls() == Equal.Nulls.SAME)) {
            return false;
        }
        return !isNullOnlyWithAnOperand(node) || node.children().stream().anyMatch(this::mayBeNull);
    }

    /** Any other node may be null for all that is known, so a test of it is translated, or refused. */
    private boolean isNullOnlyWithAnOperand(Node node) {
        return node instanceof Call call
                ? JpaMethods.isTranslated(call, translation)
                : translation.known(node) != null
                        || node instanceof Binary
                        || node instanceof Unary
                        || node instanceof Logical
                        || node instanceof Conditional
                        || node instanceof Convert
                        || node instanceof Compare
                        || node instanceof Equal
                        || node instanceof In;
    }

    /** Whether this is a test for a null that cannot occur, as preparation puts before each use of a collection. */
    boolean isNever(Node condition) {
        return translation.resolve(condition) instanceof IsNull test && !mayBeNull(test.operand());
    }

    Predicate isNull(Node value) {
        if (!mayBeNull(value)) {
            return translation.builder.disjunction();
        }
        if (translation.resolve(value) instanceof Conditional choice && !ValueEquality.isValue(choice.type())) {
            return isNullRow(choice);
        } else if (translation.resolve(value) instanceof Null) {
            return translation.builder.conjunction();
        }
        PathEnd place = translation.paths.find(value);
        return place != null ? isNull(place) : translation.builder.isNull(translation.scalars.of(value));
    }

    /** A CASE cannot give an entity, as a filtered Optional does, so each branch is asked. */
    private Predicate isNullRow(Conditional choice) {
        CriteriaBuilder builder = translation.builder;
        Predicate rest = isNull(choice.otherwise());
        for (int i = choice.tests().size() - 1; i >= 0; i--) {
            Node test = choice.tests().get(i);
            rest = builder.and(
                    builder.or(
                            translation.not(translation.conditions.is(true, test)),
                            isNull(choice.results().get(i))),
                    builder.or(translation.not(translation.conditions.is(false, test)), rest));
        }
        return rest;
    }

    Predicate isNull(PathEnd place) {
        CriteriaBuilder builder = translation.builder;
        if (place instanceof Column column) {
            return builder.isNull(column.path());
        } else if (place instanceof Many many) {
            return isNull(many.owner());
        }
        Managed row = (Managed) place;
        if (row.isEntity()) {
            return builder.isNull(row.from());
        }
        // An embeddable is loaded as null when all its columns are.
        return builder.and(row.parts().stream()
                .map(part -> isNull(translation.paths.attribute(row, part, part.getJavaType())))
                .toList());
    }

    /** Turns a condition that is null only when an operand is into one that is false then. */
    Predicate falseIfNull(Predicate condition, List<Node> operands) {
        List<Predicate> parts = new ArrayList<>(List.of(condition));
        for (Node operand : operands) {
            if (mayBeNull(operand)) {
                parts.add(translation.not(isNull(operand)));
            }
        }
        return parts.size() == 1 ? condition : translation.builder.and(parts);
    }
}
