package dev.exprtree.jpa;

import dev.exprtree.Expr;
import dev.exprtree.compose.Ordering;
import dev.exprtree.function.Pred;
import dev.exprtree.jpa.translate.JpaTranslator;
import dev.exprtree.types.Arguments;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.List;

/**
 * Turns predicates and orderings into parts of a JPA criteria query, with the rules of a {@code Query} for nulls and
 * text. Each call adds the left joins that it needs to the root, reusing those that are there.
 */
public final class JpaCriteria {
    private JpaCriteria() {}

    /** Translates a condition on the root of the query. */
    public static <T> Predicate predicate(
            Pred<? super T> condition, Root<T> root, CommonAbstractCriteria query, CriteriaBuilder builder) {
        return predicate(Expr.predicate(Arguments.required(condition, "condition")), root, query, builder);
    }

    /** As the overload that takes a lambda. */
    public static <T> Predicate predicate(
            Expr<? extends java.util.function.Predicate<? super T>> condition,
            Root<T> root,
            CommonAbstractCriteria query,
            CriteriaBuilder builder) {
        return new JpaTranslator(root, query, builder)
                .predicate(Arguments.required(condition, "condition").closure());
    }

    /** Translates an ordering, and ends it with the primary key so that pages never overlap. */
    public static <T> List<Order> orders(
            Ordering<? super T> ordering, Root<T> root, CriteriaQuery<?> query, CriteriaBuilder builder) {
        return new JpaTranslator(root, query, builder)
                .orders(Arguments.required(ordering, "ordering").closure(), query);
    }
}
