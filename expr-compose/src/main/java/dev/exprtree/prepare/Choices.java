package dev.exprtree.prepare;

import dev.exprtree.backend.Planner;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.lang.reflect.Modifier;

/** Recognises {@code c ? a : b} on objects whose classes may differ, where a back end cannot ask an object its class. */
final class Choices {
    /** Such a choice is repeated wherever it is used, so a chain of them must not grow without end. */
    private static final int LARGEST = 2_000;

    private Choices() {}

    static boolean isAmongObjects(Node node, Planner<?> planner) {
        Class<?> type = node.type();
        return !planner.runsJava()
                && uncast(node) instanceof Conditional
                && !Modifier.isFinal(type.getModifiers())
                && !Types.isPlatform(type)
                && !type.isEnum()
                && node.size() <= LARGEST;
    }

    static Node uncast(Node node) {
        return node instanceof Convert cast ? uncast(cast.operand()) : node;
    }
}
