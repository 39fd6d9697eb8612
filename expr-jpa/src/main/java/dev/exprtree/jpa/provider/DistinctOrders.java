package dev.exprtree.jpa.provider;

import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.domain.SqmSingularJoin;
import org.hibernate.query.sqm.tree.expression.SqmFunction;
import org.hibernate.query.sqm.tree.expression.SqmLiteral;
import org.hibernate.query.sqm.tree.from.SqmAttributeJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.from.SqmJoin;

/** SELECT DISTINCT can sort only by what it selects, so not by a collated, computed or joined key. This gets round it. */
final class DistinctOrders {
    private final NodeBuilder builder;
    private final CriteriaQuery<?> query;
    private final Root<?> root;

    DistinctOrders(NodeBuilder builder, CriteriaQuery<?> query, Root<?> root) {
        this.builder = builder;
        this.query = query;
        this.root = root;
    }

    /** Rewrites the query, if it is distinct and has some of these orders. */
    void allow(List<Order> own) {
        List<Order> orders = query.getOrderList();
        if (!query.isDistinct() || orders.stream().noneMatch(own::contains)) {
            return;
        }
        if (selectsOnlyTheRoot()
                && !orders.stream().map(DistinctOrders::uncollated).allMatch(this::isColumnOfRoot)) {
            List<SqmJoin<?, ?>> joins = joinsBelow((SqmFrom<?, ?>) root).toList();
            // Hibernate itself drops the repeats that a fetch makes.
            if (joins.stream().allMatch(join -> join instanceof SqmSingularJoin || isFetch(join))) {
                query.distinct(false);
                return;
            } else if (joins.stream().noneMatch(DistinctOrders::isFetch) && own.containsAll(orders)) {
                groupByRoot(orders);
                return;
            }
        }
        query.orderBy(orders.stream().map(this::byOperator).toList());
    }

    private boolean selectsOnlyTheRoot() {
        return query.getRoots().size() == 1
                && query.getGroupList().isEmpty()
                && (query.getSelection() == null || query.getSelection() == root);
    }

    private boolean isColumnOfRoot(Expression<?> key) {
        return key instanceof Path<?> path && path.getParentPath() == root;
    }

    private static Stream<SqmJoin<?, ?>> joinsBelow(SqmFrom<?, ?> from) {
        return from.getSqmJoins().stream().flatMap(join -> Stream.concat(Stream.of(join), joinsBelow(join)));
    }

    private static boolean isFetch(SqmJoin<?, ?> join) {
        return join instanceof SqmAttributeJoin<?, ?> attribute && attribute.isFetched();
    }

    /** A key has one value for each root. A computed one may hold parameters, which GROUP BY cannot match. */
    private void groupByRoot(List<Order> orders) {
        List<Expression<?>> groups = new ArrayList<>(List.of(root));
        List<Order> grouped = new ArrayList<>();
        for (Order order : orders) {
            if (uncollated(order) instanceof Path<?> column) {
                groups.add(column);
                grouped.add(order);
            } else {
                Expression<?> only = builder.function(
                        "min", order.getExpression().getJavaType(), new Expression<?>[] {order.getExpression()});
                Nulls nulls = order.getNullPrecedence();
                grouped.add(order.isAscending() ? builder.asc(only, nulls) : builder.desc(only, nulls));
            }
        }
        query.distinct(false).groupBy(groups).orderBy(grouped);
    }

    /** PostgreSQL's pattern operators compare bytes, as the collation "C" does, and leave the key a plain column. */
    private Order byOperator(Order order) {
        Expression<?> column = uncollated(order);
        if (column == order.getExpression()) {
            return order;
        }
        String pattern = "? using " + (order.isAscending() ? "~<~" : "~>~")
                + (order.getNullPrecedence() == Nulls.FIRST ? " nulls first" : " nulls last");
        return builder.asc(builder.sql(pattern, String.class, column));
    }

    private static Expression<?> uncollated(Order order) {
        return order.getExpression() instanceof SqmFunction<?> function
                        && function.getArguments().size() == 2
                        && function.getArguments().get(0) instanceof SqmLiteral<?> pattern
                        && HibernateProvider.IN_BINARY_ORDER.equals(pattern.getLiteralValue())
                ? (Expression<?>) function.getArguments().get(1)
                : order.getExpression();
    }
}
