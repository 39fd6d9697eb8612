package dev.exprtree.jpa.translate;

import dev.exprtree.jpa.translate.PathEnd.Column;
import dev.exprtree.jpa.translate.PathEnd.Managed;
import dev.exprtree.jpa.translate.PathEnd.Many;
import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.Elements;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.FlatMap;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Slice;
import dev.exprtree.relation.Sort;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Questions about a collection, as correlated subqueries, which never multiply the rows of the query. */
final class JpaSubqueries {
    private final JpaTranslation translation;
    private final Map<From<?, ?>, Subquery<?>> joins = new IdentityHashMap<>();
    private CommonAbstractCriteria enclosing;

    /** The rows of a subquery so far: the node that gives each one's value, and the conditions on them. */
    private record Rows(Parameter element, Node value, List<Predicate> conditions, boolean distinct) {}

    JpaSubqueries(JpaTranslation translation, CommonAbstractCriteria query) {
        this.translation = translation;
        this.enclosing = query;
    }

    Predicate exists(Reduce reduce) {
        return translation.builder.exists(subquery(reduce, Integer.class, rows -> translation.builder.literal(1)));
    }

    Expression<?> value(Reduce reduce) {
        Class<?> type = Types.box(reduce.type());
        if (reduce.reducer() == Reducer.COUNT) {
            return subquery(reduce, type, rows -> count(rows, reduce));
        } else if (reduce.reducer() == Reducer.FIRST) {
            throw translation.unsupported(reduce, "Stream.findFirst(), or another call that picks one element");
        } else if (!Number.class.isAssignableFrom(type)) {
            throw translation.unsupported(reduce, "this subquery");
        }
        return subquery(reduce, type, rows -> aggregate(rows, reduce, type));
    }

    private <T> Subquery<T> subquery(Reduce reduce, Class<T> type, Function<Rows, Expression<?>> result) {
        CommonAbstractCriteria outer = enclosing;
        Subquery<T> subquery = outer.subquery(type);
        enclosing = subquery;
        Rows rows = rows(reduce.source(), subquery, reduce);
        subquery.select(JpaScalars.typed(result.apply(rows)));
        if (!rows.conditions().isEmpty()) {
            subquery.where(rows.conditions());
        }
        enclosing = outer;
        return subquery;
    }

    private Rows rows(Relation relation, Subquery<?> subquery, Reduce whole) {
        if (relation instanceof Elements elements) {
            Parameter element = Nodes.parameter("element", elements.rowType());
            translation.paths.bind(element, join(elements, subquery));
            return new Rows(element, element, new ArrayList<>(), false);
        } else if (relation instanceof Filter filter) {
            Rows rows = rows(filter.source(), subquery, whole);
            rows.conditions().add(translation.conditions.of(apply(filter.condition(), rows)));
            return rows;
        } else if (relation instanceof Project project) {
            Rows rows = rows(project.source(), subquery, whole);
            if (rows.distinct()) {
                throw translation.unsupported(whole, "map after distinct");
            }
            return new Rows(rows.element(), apply(project.result(), rows), rows.conditions(), false);
        } else if (relation instanceof Distinct distinct && distinct.key() == null) {
            Rows rows = rows(distinct.source(), subquery, whole);
            return new Rows(rows.element(), rows.value(), rows.conditions(), true);
        } else if (relation instanceof Sort sort) {
            // With no slice and no first row, no answer depends on the order.
            return rows(sort.source(), subquery, whole);
        } else if (relation instanceof Slice) {
            throw translation.unsupported(whole, "skip or limit in a subquery");
        } else if (relation instanceof FlatMap flatMap) {
            return flattened(flatMap, subquery, whole);
        }
        throw translation.refuse(
                whole,
                "JPA criteria cannot hold a query of another back end",
                "Follow a mapped association, or run that query first and capture its result.");
    }

    /** One more join. It has no rows for a null collection, so the guard around the inner stream is not needed. */
    private Rows flattened(FlatMap flatMap, Subquery<?> subquery, Reduce whole) {
        Rows outer = rows(flatMap.source(), subquery, whole);
        Node collection = apply(flatMap.collection(), outer);
        Node list = collection instanceof Conditional guard ? guard.otherwise() : collection;
        if (outer.distinct()
                || !(list instanceof Listing listing)
                || flatMap.result().body() != flatMap.result().parameters().get(1)) {
            throw translation.unsupported(whole, "this flatMap");
        }
        Rows inner = rows(listing.source(), subquery, whole);
        if (inner.distinct()) {
            throw translation.unsupported(whole, "distinct inside a flatMap");
        }
        inner.conditions().addAll(0, outer.conditions());
        return inner;
    }

    private Node apply(Lambda function, Rows rows) {
        translation.define(function.parameters().get(0), rows.value());
        return function.body();
    }

    private PathEnd join(Elements elements, Subquery<?> subquery) {
        if (!(translation.paths.find(elements.collection()) instanceof Many many)) {
            Call source = JpaMethods.callBehind(elements.collection(), translation);
            throw source != null
                    ? JpaMethods.refusal(source, translation)
                    : translation.unsupported(
                            elements.collection(), "a collection that is not mapped to rows of its own");
        }
        Managed owner = many.owner();
        From<?, ?> from = inside(subquery, owner.from(), elements);
        for (String step : owner.embedded()) {
            from = from.join(step);
        }
        From<?, ?> joined = from.join(many.attribute().getName());
        joins.put(joined, subquery);
        return translation.paths.element(many, joined, elements.rowType(), false);
    }

    /** The owner of a collection as the subquery sees it. Only its first collection belongs to an outer row. */
    private From<?, ?> inside(Subquery<?> subquery, From<?, ?> owner, Elements elements) {
        if (!joins.containsValue(subquery)) {
            return owner instanceof Root<?> root ? subquery.correlate(root) : subquery.correlate((Join<?, ?>) owner);
        }
        for (From<?, ?> from = owner; from instanceof Join<?, ?> join; from = join.getParent()) {
            if (joins.get(join) == subquery) {
                return owner;
            }
        }
        throw translation.unsupported(elements.collection(), "a flatMap to a collection that is not the element's");
    }

    private Expression<?> count(Rows rows, Reduce whole) {
        CriteriaBuilder builder = translation.builder;
        if (!rows.distinct()) {
            return builder.count(builder.literal(1));
        }
        PathEnd place = translation.paths.find(rows.value());
        Expression<?> value = place instanceof Managed row && row.isEntity()
                ? row.from()
                : place instanceof Column column ? column.path() : aggregated(rows, whole);
        requireElement(rows, whole);
        // To a stream, null is one more value.
        Expression<Long> isNull = builder.<Long>selectCase()
                .when(translation.nullness.isNull(rows.value()), builder.literal(1L))
                .otherwise(builder.literal(0L));
        return translation.nullness.mayBeNull(rows.value())
                ? builder.sum(builder.countDistinct(value), builder.coalesce(builder.max(isNull), builder.literal(0L)))
                : builder.countDistinct(value);
    }

    private Expression<?> aggregate(Rows rows, Reduce reduce, Class<?> type) {
        CriteriaBuilder builder = translation.builder;
        Reducer reducer = reduce.reducer();
        if (reducer == Reducer.MIN || reducer == Reducer.MAX) {
            return reducer == Reducer.MIN
                    ? builder.min(aggregated(rows, reduce))
                    : builder.max(aggregated(rows, reduce));
        } else if (rows.distinct() || reducer == Reducer.COUNT_DISTINCT) {
            throw translation.unsupported(reduce, "a sum or an average of distinct values");
        }
        Expression<Number> total = builder.sum(aggregated(rows, reduce));
        if (reducer == Reducer.AVERAGE) {
            Expression<Long> count = builder.nullif(builder.count(aggregated(rows, reduce)), builder.literal(0L));
            return builder.quot(total.cast(Double.class), count.cast(Double.class));
        }
        Expression<Number> orZero = builder.coalesce(total, builder.<Number>literal(0));
        return type == BigDecimal.class ? orZero : orZero.cast(type);
    }

    private Expression<Number> aggregated(Rows rows, Reduce whole) {
        requireElement(rows, whole);
        return JpaScalars.typed(translation.scalars.of(rows.value()));
    }

    /** SQL gives an aggregate of nothing but outer columns to the outer query. */
    private void requireElement(Rows rows, Reduce whole) {
        if (!reads(rows.value(), rows.element()) && translation.known(rows.value()) == null) {
            throw translation.unsupported(whole, "an aggregate whose value ignores the element");
        }
    }

    private boolean reads(Node written, Parameter element) {
        Node node = translation.resolve(written);
        return node == element || node.children().stream().anyMatch(child -> reads(child, element));
    }
}
