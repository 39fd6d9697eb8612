package dev.exprtree.engine;

import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.util.function.UnaryOperator;

/**
 * A place for a long, a double or an object, which starts as zero or null: a variable, or a column of a table.
 *
 * @param get the plain tree that reads it
 */
record Cell(Node get, UnaryOperator<Node> writer) {
    /** The statement that writes it. */
    Node set(Node value) {
        return writer.apply(value);
    }

    Node increase(Node amount) {
        return set(Java.add(get, Nodes.convert(amount, get.type())));
    }

    Node increment() {
        return increase(Nodes.constant(1L));
    }
}
