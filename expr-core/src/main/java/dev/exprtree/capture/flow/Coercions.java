package dev.exprtree.capture.flow;

import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Throw;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Bridges the types of bytecode, which has only ints and knows few classes, and those of the tree. */
public final class Coercions {
    private Coercions() {}

    /** The same value in a type that it is known to fit. */
    static Node as(Node node, Class<?> type) {
        if (node.type() == type) {
            return node;
        } else if (node instanceof Constant constant
                && (constant.value() == null || (isInt(type) && isInt(node.type())))) {
            return Nodes.constant(constant.value() == null ? null : narrow(intOf(constant.value()), type), type);
        } else if (node instanceof Throw) {
            return Nodes.convert(node, type);
        } else if (type == boolean.class) {
            return Nodes.binary(Binary.Operator.NOT_EQUAL, as(node, int.class), Nodes.constant(0));
        } else if (node.type() == boolean.class) {
            return Nodes.conditional(node, as(Nodes.constant(1), type), as(Nodes.constant(0), type));
        }
        return Nodes.coerce(node, type);
    }

    /** Whether bytecode holds the type as an int. */
    public static boolean isInt(Class<?> type) {
        return type == int.class
                || type == boolean.class
                || type == char.class
                || type == byte.class
                || type == short.class;
    }

    /** The int that bytecode holds for a constant, or null if the value is no such constant. */
    public static @Nullable Integer intConstant(PendingValue value) {
        return value instanceof PendingValue.Leaf leaf
                        && leaf.node() instanceof Constant constant
                        && constant.value() != null
                        && isInt(constant.type())
                ? intOf(constant.value())
                : null;
    }

    public static boolean isNull(PendingValue value) {
        return value instanceof PendingValue.Leaf leaf
                && leaf.node() instanceof Constant constant
                && constant.value() == null;
    }

    /** Whether a value that bytecode holds as an int is surely in the range of the type. */
    public static boolean fits(PendingValue value, Class<?> type) {
        Integer constant = intConstant(value);
        return value.type() == type || (constant != null && intOf(narrow(constant, type)) == constant);
    }

    /** The name of a variable that has none: {@code o} for an Order. */
    public static String initialOf(Class<?> type) {
        String name = type.getSimpleName();
        return name.isEmpty() || !Character.isLetter(name.charAt(0))
                ? "x"
                : name.substring(0, 1).toLowerCase(Locale.ROOT);
    }

    private static int intOf(Object boxed) {
        if (boxed instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        return boxed instanceof Character character ? character : ((Number) boxed).intValue();
    }

    private static Object narrow(int value, Class<?> type) {
        if (type == boolean.class) {
            return value != 0;
        } else if (type == char.class) {
            return (char) value;
        } else if (type == byte.class) {
            return (byte) value;
        } else if (type == short.class) {
            return (short) value;
        }
        return value;
    }
}
