package dev.exprtree.conformance.random;

import static dev.exprtree.tree.Nodes.coerce;

import dev.exprtree.Expr;
import dev.exprtree.compose.Compose;
import dev.exprtree.conformance.random.Shop.Item;
import dev.exprtree.conformance.random.Shop.Sale;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes random aggregates of groups, of captured queries and of to-many properties. */
final class RandomAggregates {
    /** Quarters keep the later sums of doubles exact. */
    private static final Expr<?> IN_QUARTERS = Expr.function((Double a) -> a == null ? null : Math.floor(a * 4) / 4);

    private static final Expr<?> SALES = Expr.function((Item item) -> item.sales().stream());

    private final Dice dice;

    RandomAggregates(Dice dice) {
        this.dice = dice;
    }

    /** An aggregate of the rows that the receiver stands for, in which the outer variables can be read too. */
    Node of(Class<?> type, Node receiver, Class<?> rowType, List<? extends Node> outer) {
        Parameter row = dice.parameter(rowType);
        RandomExpressions inner = plain(List.of(row));
        RandomExpressions mixed =
                plain(Stream.concat(Stream.of(row), outer.stream()).toList());
        RandomExpressions values = dice.oneIn(4) ? mixed : inner;
        if (type == Boolean.class && !dice.oneIn(5)) {
            return call(receiver, dice.oneIn(2) ? "any" : "all", predicate(Pred.class, row, mixed.condition(1)));
        } else if (type == Long.class && dice.oneIn(2)) {
            return switch (dice.below(3)) {
                case 0 -> call(receiver, "count");
                case 1 -> call(receiver, "count", predicate(Pred.class, row, mixed.condition(1)));
                default ->
                    call(receiver, "countDistinct", function(row, values.of(dice.pick(Shop.TYPES), dice.below(2))));
            };
        } else if (type == Double.class && dice.oneIn(2)) {
            Node value = values.of(dice.oneIn(2) ? Integer.class : Double.class, dice.below(2));
            return Compose.inline(IN_QUARTERS, call(receiver, "average", function(row, value)));
        }
        Node value = function(row, values.of(type, dice.below(2)));
        if (Number.class.isAssignableFrom(type) && dice.oneIn(2)) {
            return receiver.type() == StreamAggregates.class
                    ? call(receiver, "sum", value, Nodes.constant(type.getSimpleName()))
                    : call(receiver, "sum", value);
        }
        dice.noteChoiceAmong(type);
        return call(receiver, dice.oneIn(2) ? "min" : "max", value);
    }

    /** An aggregate of a captured query, which is correlated with the outer variables more often than not. */
    Node subquery(Class<?> type, Object query, Class<?> rowType, List<? extends Node> outer) {
        Node receiver = Nodes.captured(query, query.getClass());
        if (!dice.oneIn(3)) {
            Parameter row = dice.parameter(rowType);
            receiver = call(
                    receiver,
                    "where",
                    predicate(Pred.class, row, plain(List.of(row)).equalityWith(plain(outer))));
        }
        return of(type, receiver, rowType, outer);
    }

    /** A match or a count over an item's sales. */
    Node overSales(Class<?> type, Node item) {
        Parameter sale = dice.parameter(Sale.class);
        Node stream = Compose.inline(SALES, item);
        Node condition =
                predicate(Predicate.class, sale, plain(List.of(sale, item)).condition(1));
        Node result = type == Long.class
                ? call(call(stream, "filter", condition), "count")
                : call(stream, dice.pick(List.of("anyMatch", "allMatch", "noneMatch")), condition);
        return dice.guardsNulls
                ? Nodes.conditional(Nodes.isNull(item), Nodes.constant(null, type), coerce(result, type))
                : result;
    }

    private RandomExpressions plain(List<? extends Node> variables) {
        return new RandomExpressions(dice, variables, type -> Optional.empty());
    }

    private static Node predicate(Class<?> kind, Parameter row, Node body) {
        return Nodes.lambda(kind, List.of(row), body);
    }

    private static Node function(Parameter row, Node body) {
        return Nodes.lambda(Fn.class, List.of(row), body);
    }

    private static Node call(Node receiver, String name, Node... arguments) {
        Class<?>[] types = Arrays.stream(arguments).map(Node::type).toArray(Class<?>[]::new);
        try {
            return Nodes.call(receiver, receiver.type().getMethod(name, types), arguments);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }
}
