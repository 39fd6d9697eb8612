package dev.exprtree.rewrite;

import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Searches and replacements over a whole tree. */
public final class Trees {
    private Trees() {}

    /** Visits each node, parents first. */
    public static void forEach(Node tree, Consumer<Node> action) {
        action.accept(tree);
        for (Node child : tree.children()) {
            forEach(child, action);
        }
    }

    /** The first node that passes the test, parents first. */
    public static @Nullable Node find(Node tree, Predicate<Node> test) {
        if (test.test(tree)) {
            return tree;
        }
        for (Node child : tree.children()) {
            Node found = find(child, test);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    public static boolean contains(Node tree, Predicate<Node> test) {
        return find(tree, test) != null;
    }

    /** Applies a rule to each node, operands first. */
    public static Node transform(Node tree, UnaryOperator<Node> rule) {
        if (tree.children().isEmpty()) {
            return rule.apply(tree);
        }
        List<Node> children = new ArrayList<>(tree.children().size());
        for (Node child : tree.children()) {
            children.add(transform(child, rule));
        }
        return rule.apply(tree.withChildren(children));
    }

    /** The node without the casts on top of it. */
    public static Node uncast(Node node) {
        return node instanceof Convert cast ? uncast(cast.operand()) : node;
    }
}
