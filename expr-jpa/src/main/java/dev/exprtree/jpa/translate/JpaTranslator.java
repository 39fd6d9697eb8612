package dev.exprtree.jpa.translate;

import dev.exprtree.jpa.provider.Provider;
import dev.exprtree.plan.Planned;
import dev.exprtree.plan.Plans;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Arguments;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.List;

/** Prepares a condition or an ordering for one root, and translates it. */
public final class JpaTranslator {
    private final Root<?> root;
    private final CommonAbstractCriteria query;
    private final CriteriaBuilder builder;
    private final Provider provider;

    public JpaTranslator(Root<?> root, CommonAbstractCriteria query, CriteriaBuilder builder) {
        this.root = Arguments.required(root, "root");
        this.query = Arguments.required(query, "query");
        this.builder = Arguments.required(builder, "builder");
        this.provider = Provider.of(builder, root.getModel().getJavaType());
    }

    Provider provider() {
        return provider;
    }

    public Predicate predicate(Closure condition) {
        CriteriaPlanner planner = new CriteriaPlanner(provider.metamodel(), condition);
        Planned<Node> planned = prepare(planner, Operator.WHERE, condition);
        List<Predicate> parts = new ArrayList<>();
        for (Node rows = planned.plan(); rows instanceof Filter filter; rows = filter.source()) {
            JpaTranslation translation = start(planner, filter.condition(), planned);
            parts.add(
                    0,
                    translation.negatable(
                            translation.conditions.of(filter.condition().body())));
            translation.requireNothingDropped();
        }
        return parts.size() == 1 ? parts.get(0) : builder.and(parts);
    }

    public List<Order> orders(Closure ordering, CriteriaQuery<?> sorted) {
        CriteriaPlanner planner = new CriteriaPlanner(provider.metamodel(), ordering);
        Planned<Node> planned = prepare(planner, Operator.ORDER_BY, ordering);
        List<Order> orders = new ArrayList<>();
        if (planned.plan() instanceof Sort sort) {
            for (int i = 0; i < sort.keys().directions().size(); i++) {
                Lambda key = sort.keys().key(i);
                orders.add(order(
                        start(planner, key, planned),
                        key.body(),
                        sort.keys().directions().get(i)));
            }
        }
        for (String name : PathEnd.Managed.keyOf(root.getModel())) {
            Path<?> key = root.get(name);
            if (orders.stream().noneMatch(order -> order.getExpression() == key)) {
                orders.add(builder.asc(key));
            }
        }
        provider.allowDistinct(sorted, root, orders);
        return orders;
    }

    private Order order(JpaTranslation translation, Node key, SortKeys.Direction direction) {
        Expression<?> value = translation.comparisons.sortKey(key);
        translation.requireNothingDropped();
        Nulls nulls =
                !translation.nullness.mayBeNull(key) ? Nulls.NONE : direction.nullsFirst() ? Nulls.FIRST : Nulls.LAST;
        return direction.descending() ? builder.desc(value, nulls) : builder.asc(value, nulls);
    }

    private Planned<Node> prepare(CriteriaPlanner planner, Operator operator, Closure operand) {
        return Plans.resolve(
                Closure.derive(operator, planner.source(root.getModel().getJavaType()), operand), planner);
    }

    private JpaTranslation start(CriteriaPlanner planner, Lambda lambda, Planned<Node> planned) {
        JpaTranslation translation = new JpaTranslation(lambda, planned.values(), query, builder, provider, planner);
        translation.paths.bind(lambda.parameters().get(0), PathEnd.Managed.entity(root, root.getModel(), false));
        return translation;
    }
}
