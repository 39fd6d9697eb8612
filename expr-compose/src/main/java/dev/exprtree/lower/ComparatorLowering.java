package dev.exprtree.lower;

import dev.exprtree.relation.IsNull;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;

/** Lowers sort keys to the body of a comparator. */
public final class ComparatorLowering {
    private ComparatorLowering() {}

    /** An int that orders two rows by the keys. Later keys are read only on a tie. */
    public static Node of(SortKeys keys, Node left, Node right) {
        List<Node> orders = new ArrayList<>();
        for (int i = 0; i < keys.directions().size(); i++) {
            orders.add(byKey(keys.key(i), keys.directions().get(i), left, right));
        }
        return orders.isEmpty() ? Nodes.constant(0) : firstNonZero(orders);
    }

    private static Node firstNonZero(List<Node> orders) {
        if (orders.size() == 1) {
            return orders.get(0);
        }
        int half = orders.size() / 2;
        Parameter order = Nodes.parameter("order", int.class);
        Node isTie = Nodes.binary(Binary.Operator.EQUAL, order, Nodes.constant(0));
        Node rest = firstNonZero(orders.subList(half, orders.size()));
        return Nodes.let(order, firstNonZero(orders.subList(0, half)), Nodes.conditional(isTie, rest, order));
    }

    private static Node byKey(Lambda key, SortKeys.Direction direction, Node left, Node right) {
        Node leftKey = ParameterReplacer.bodyWith(key, left);
        Node rightKey = ParameterReplacer.bodyWith(key, right);
        int nullOrder = direction.nullsFirst() ? -1 : 1;
        Parameter first = Nodes.parameter("first", leftKey.type());
        Node leftIsPresent = Lowering.unlessNull(
                rightKey,
                second -> direction.descending() ? compare(second, first) : compare(first, second),
                Nodes.constant(-nullOrder));
        Node leftIsNull = Nodes.conditional(
                Lowering.whenTrue(new IsNull(rightKey)), Nodes.constant(0), Nodes.constant(nullOrder));
        // The null branch is too large to repeat at each check, so a value that compare never gives stands for it.
        Node present = Lowering.unlessNull(
                leftKey,
                value -> Nodes.let(first, value, Nodes.convert(leftIsPresent, long.class)),
                Nodes.constant(Long.MIN_VALUE));
        Parameter order = Nodes.parameter("order", long.class);
        Node wasNull = Nodes.binary(Binary.Operator.EQUAL, order, Nodes.constant(Long.MIN_VALUE));
        return Nodes.let(order, present, Nodes.conditional(wasNull, leftIsNull, Nodes.convert(order, int.class)));
    }

    private static Node compare(Node left, Node right) {
        Class<?> type = left.type();
        return type.isPrimitive()
                ? Nodes.call(null, Types.method(Types.box(type), "compare", type, type), left, right)
                : StrictOperations.compareTo(left, right);
    }
}
