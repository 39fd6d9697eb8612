package dev.exprtree.engine;

import dev.exprtree.engine.run.Values;
import dev.exprtree.lower.Lowering;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.function.UnaryOperator;

/** Helpers for prepared scalars. */
final class Scalars {
    private Scalars() {}

    /** Evaluates a prepared tree into a variable, which is both plain and prepared. */
    static Node bind(Node prepared, UnaryOperator<Node> body) {
        return Java.let(prepared instanceof Parameter ? prepared : Lowering.value(bare(prepared)), body);
    }

    /** The tree without the boxing and upcasts on top of it. */
    static Node bare(Node node) {
        Node inner = node;
        while (inner instanceof Convert convert
                && convert.type().isAssignableFrom(Types.box(convert.operand().type()))) {
            inner = convert.operand();
        }
        return inner;
    }

    /** The narrowest type known for a prepared tree's values, primitive if they have one. */
    static Class<?> typeOf(Node node) {
        return Types.unbox(bare(node).type());
    }

    /** The prepared tree as a value of the type; null passes through. */
    static Node as(Node node, Class<?> type) {
        return Nodes.coerce(bare(node), type);
    }

    /** A plain condition that always holds, and runs a statement on the value unless it is null. */
    static Node ifPresent(Node value, Class<?> type, UnaryOperator<Node> statement) {
        return Lowering.unlessNull(as(value, type), present -> Java.doing(Java.let(present, statement)), Java.TRUE);
    }

    /** A plain primitive as a long that has the order and the equality of its box. */
    static Node encode(Node primitive) {
        Class<?> type = primitive.type();
        if (type == boolean.class) {
            return Nodes.conditional(primitive, Nodes.constant(1L), Nodes.constant(0L));
        }
        return isFloating(type) ? Java.call(Values.class, "encode", primitive) : Nodes.convert(primitive, long.class);
    }

    static Node decode(Node code, Class<?> type) {
        if (type == boolean.class) {
            return Nodes.not(Java.isZero(code));
        }
        return Nodes.convert(isFloating(type) ? Java.call(Values.class, "decode", code) : code, type);
    }

    static boolean isFloating(Class<?> type) {
        return type == double.class || type == float.class;
    }
}
