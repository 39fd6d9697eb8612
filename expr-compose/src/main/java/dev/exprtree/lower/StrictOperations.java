package dev.exprtree.lower;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.effects.MethodFacts;
import dev.exprtree.relation.Compare;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.In;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.relation.ValueSet;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Index;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Lowers the operations that are null when an operand is. */
final class StrictOperations {
    private static final Method COMPARE_TO = Types.method(Comparable.class, "compareTo", Object.class);
    private static final Method COMPARE_DECIMALS = Types.method(BigDecimal.class, "compareTo", BigDecimal.class);
    private static final Method EQUALS = Types.method(Object.class, "equals", Object.class);
    private static final Method EQUAL_VALUES =
            Types.method(ValueEquality.class, "equalsCall", Object.class, Object.class);
    private static final Method CONTAINS = Types.method(ValueSet.class, "contains", Object.class);
    private static final Method FORMAT =
            Types.method(String.class, "format", Locale.class, String.class, Object[].class);

    private final ValueLowering values;

    StrictOperations(ValueLowering values) {
        this.values = values;
    }

    static boolean covers(Node node) {
        if (node instanceof Binary binary) {
            return binary.left().type().isPrimitive() && ConditionLowering.connective(binary) == null;
        } else if (node instanceof Convert convert) {
            return convert.type().isPrimitive() || convert.operand().type().isPrimitive();
        } else if (node instanceof Equal equal) {
            return equal.nulls() != Equal.Nulls.SAME;
        }
        return node instanceof Unary
                || (node instanceof New && ValueEquality.isValue(node.type()))
                || node instanceof Call
                || node instanceof FieldRead
                || node instanceof Index
                || node instanceof PropertyRead
                || node instanceof Compare
                || node instanceof In;
    }

    /** The operation on operands that are not null. A reference result may still be null itself. */
    Node lower(Node node, NullChecks checks) {
        // A later operand's checks come before an earlier operand's last step, unless that is put among them.
        boolean inOrder = node.children().size() > 1 && Effects.has(node, Effect.WRITES, Effect.VARIES);
        UnaryOperator<Node> settle = inOrder ? checks::evaluate : UnaryOperator.identity();
        if (node instanceof Call call) {
            return call(call, checks, settle);
        }
        if (node instanceof Equal equal && equal.nulls() == Equal.Nulls.RECEIVER) {
            return equal(settle.apply(values.present(equal.left(), checks)), values.boxed(equal.right()));
        }
        List<Node> operands = new ArrayList<>();
        for (Node operand : node.children()) {
            operands.add(settle.apply(values.present(operand, checks)));
        }
        if (node instanceof PropertyRead read) {
            return read.property().read(operands.get(0));
        } else if (node instanceof Equal) {
            return equal(operands.get(0), operands.get(1));
        } else if (node instanceof Compare compare) {
            return Nodes.binary(compare.operator(), compareTo(operands.get(0), operands.get(1)), Nodes.constant(0));
        } else if (node instanceof In) {
            return Nodes.call(operands.get(1), CONTAINS, operands.get(0));
        }
        return node.withChildren(operands);
    }

    static Node compareTo(Node left, Node right) {
        return Nodes.call(Nodes.coerce(left, Comparable.class), COMPARE_TO, Nodes.coerce(right, Object.class));
    }

    /** Value equality, where the left is not null. */
    private static Node equal(Node left, Node right) {
        if (left.type().isEnum()) {
            return Nodes.binary(Binary.Operator.EQUAL, left, right);
        } else if (ValueEquality.isPlain(left.type())) {
            return Nodes.call(left, EQUALS, right);
        } else if (left.type() == BigDecimal.class && right instanceof Slot && right.type() == BigDecimal.class) {
            return Nodes.binary(Binary.Operator.EQUAL, Nodes.call(left, COMPARE_DECIMALS, right), Nodes.constant(0));
        }
        return Nodes.call(null, EQUAL_VALUES, left, right);
    }

    private Node call(Call call, NullChecks checks, UnaryOperator<Node> settle) {
        Method method = call.method();
        int firstArgument = call.children().size() - method.getParameterCount();
        List<Node> operands = new ArrayList<>();
        for (Node operand : call.children()) {
            int argument = operands.size() - firstArgument;
            boolean strict = argument < 0 || MethodFacts.isStrictIn(method, argument);
            operands.add(settle.apply(strict ? values.present(operand, checks) : values.boxed(operand)));
        }
        if (MethodFacts.of(method).isLocalised()) {
            Node root = Nodes.captured(Locale.ROOT, Locale.class);
            return operands.size() == 1
                    ? Nodes.call(operands.get(0), Types.method(String.class, method.getName(), Locale.class), root)
                    : Nodes.call(null, FORMAT, root, operands.get(0), operands.get(1));
        }
        return call.withChildren(operands);
    }
}
