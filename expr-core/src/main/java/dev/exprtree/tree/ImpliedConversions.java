package dev.exprtree.tree;

import dev.exprtree.types.Types;
import java.lang.reflect.TypeVariable;
import java.util.List;

/** Finds the conversions that the compiler adds and a person does not write. */
final class ImpliedConversions {
    private static final List<Class<?>> WIDENING_ORDER = List.of(int.class, long.class, float.class, double.class);

    private ImpliedConversions() {}

    /** Removes boxing, unboxing, upcasts, promotion to int and the casts that erasure needs. */
    static Node strip(Node node) {
        Node shown = node;
        while (shown instanceof Convert convert && isImplied(convert)) {
            shown = convert.operand();
        }
        return shown;
    }

    private static boolean isImplied(Convert convert) {
        Node operand = convert.operand();
        Class<?> from = operand.type();
        if (from.isPrimitive() && convert.type().isPrimitive()) {
            return convert.type() == int.class && !WIDENING_ORDER.contains(from);
        }
        return from.isPrimitive()
                || convert.type().isPrimitive()
                || convert.type().isAssignableFrom(from)
                || (operand instanceof Call call && call.method().getGenericReturnType() instanceof TypeVariable<?>)
                || (operand instanceof FieldRead read && read.field().getGenericType() instanceof TypeVariable<?>);
    }

    /** The operands, less a widening of one of them that the other's type implies. */
    static List<Node> operandsOf(Binary binary) {
        Node left = binary.left();
        Node right = binary.right();
        if (isWidening(right) && left.type() == right.type()) {
            return List.of(left, right.children().get(0));
        }
        if (isWidening(left) && left.type() == right.type()) {
            return List.of(left.children().get(0), right);
        }
        return List.of(asCharacter(left, right), asCharacter(right, left));
    }

    private static boolean isWidening(Node node) {
        return node instanceof Convert convert
                && WIDENING_ORDER.indexOf(convert.type())
                        > Math.max(0, WIDENING_ORDER.indexOf(convert.operand().type()));
    }

    /** Bytecode has no char literals: {@code c == 'a'} arrives as {@code c == 97}. */
    private static Node asCharacter(Node operand, Node other) {
        boolean besideChar = Types.unbox(strip(other).type()) == char.class;
        return besideChar
                        && operand instanceof Constant c
                        && c.value() instanceof Integer code
                        && code >= ' '
                        && code <= '~'
                ? Nodes.constant((char) code.intValue())
                : operand;
    }
}
