package dev.exprtree.engine;

import dev.exprtree.engine.run.KeyValues;
import dev.exprtree.lower.Lowering;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.function.UnaryOperator;

/** Helpers for prepared scalars. */
final class PreparedScalars {
    private static final int LONGEST_PATH = 8;

    private PreparedScalars() {}

    /** Evaluates a prepared tree into a variable, which is both plain and prepared. */
    static Node bind(Node prepared, UnaryOperator<Node> body) {
        return Java.let(prepared instanceof Parameter ? prepared : Lowering.value(bare(prepared)), body);
    }

    /**
     * Whether the tree only reads properties of a variable. Reading them again is cheaper than keeping the value, which
     * boxes it if it is a primitive that may be null.
     */
    static boolean isPath(Node node) {
        Node root = node;
        while (root instanceof Convert || root instanceof PropertyRead) {
            root = root.children().get(0);
        }
        return root instanceof Parameter && node.size() <= LONGEST_PATH;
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

    /** The tree without the boxes that are made only to be opened, as where one lambda's result meets the next. */
    static Node withoutReboxing(Node tree) {
        return Trees.transform(tree, node -> {
            boolean unboxes = node instanceof Convert && node.type().isPrimitive();
            Node inner = unboxes ? bare(node.children().get(0)) : node;
            return inner.type() == node.type() ? inner : node;
        });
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
        return isFloating(type)
                ? Java.call(KeyValues.class, "encode", primitive)
                : Nodes.convert(primitive, long.class);
    }

    static Node decode(Node code, Class<?> type) {
        if (type == boolean.class) {
            return Nodes.not(Java.isZero(code));
        }
        return Nodes.convert(isFloating(type) ? Java.call(KeyValues.class, "decode", code) : code, type);
    }

    static boolean isFloating(Class<?> type) {
        return type == double.class || type == float.class;
    }
}
