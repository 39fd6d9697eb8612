package dev.exprtree.compose;

import dev.exprtree.ExprException;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.SortKeys.Direction;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.shape.Recipe;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The steps that build an {@link Ordering}. The first operand is the keys so far. */
enum OrderingEdit implements Recipe {
    ADD_ASCENDING,
    ADD_DESCENDING,
    APPEND,
    NULLS_FIRST,
    NULLS_LAST,
    NULLS_OR_EMPTY_LAST,
    IGNORE_CASE,
    REVERSED;

    @Override
    public Node build(List<Node> operands) {
        SortKeys keys = (SortKeys) operands.get(0);
        List<Node> rest = operands.subList(1, operands.size());
        return switch (this) {
            case ADD_ASCENDING -> keys.then(new SortKeys(rest, List.of(Direction.ASCENDING)));
            case ADD_DESCENDING -> keys.then(new SortKeys(rest, List.of(Direction.DESCENDING)));
            case APPEND -> keys.then((SortKeys) rest.get(0));
            case NULLS_FIRST, NULLS_LAST -> placeNulls(keys, this == NULLS_FIRST);
            case NULLS_OR_EMPTY_LAST -> placeNulls(changeText(keys, OrderingEdit::emptyToNull), false);
            case IGNORE_CASE -> changeText(keys, OrderingEdit::lowerCase);
            case REVERSED ->
                new SortKeys(
                        keys.children(),
                        keys.directions().stream()
                                .map(old -> new Direction(!old.descending(), old.nullsFirst()))
                                .toList());
        };
    }

    private static int last(SortKeys keys) {
        if (keys.children().isEmpty()) {
            throw new ExprException("The ordering has no key to change. Add one with by or thenBy first.");
        }
        return keys.children().size() - 1;
    }

    private static SortKeys placeNulls(SortKeys keys, boolean first) {
        List<Direction> directions = new ArrayList<>(keys.directions());
        directions.set(last(keys), new Direction(directions.get(last(keys)).descending(), first));
        return new SortKeys(keys.children(), directions);
    }

    private static SortKeys changeText(SortKeys keys, UnaryOperator<Node> change) {
        Lambda key = keys.key(last(keys));
        Node text = key.body();
        while (text instanceof Convert cast
                && cast.type().isAssignableFrom(cast.operand().type())) {
            text = cast.operand();
        }
        if (!text.type().isAssignableFrom(String.class)) {
            throw Refusals.refuse(
                    text,
                    key,
                    "This sort key is a " + text.type().getSimpleName() + ", not text",
                    "Use ignoreCase and nullsOrEmptyLast on a String key.");
        }
        List<Node> lambdas = new ArrayList<>(keys.children());
        lambdas.set(last(keys), key.withChildren(List.of(change.apply(Nodes.convert(text, String.class)))));
        return new SortKeys(lambdas, keys.directions());
    }

    private static Node lowerCase(Node text) {
        return Nodes.call(text, Types.method(String.class, "toLowerCase"));
    }

    private static Node emptyToNull(Node text) {
        Parameter value = Nodes.parameter("text", String.class);
        Node isEmpty = Nodes.call(value, Types.method(String.class, "isEmpty"));
        return Nodes.let(value, text, Nodes.conditional(isEmpty, Nodes.constant(null, String.class), value));
    }
}
