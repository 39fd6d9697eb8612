package dev.exprtree.relation;

import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Packs optional and repeated operands into a node's children, and unpacks them. */
final class OptionalChildren {
    private final Iterator<Node> rest;

    OptionalChildren(List<Node> children) {
        rest = children.iterator();
    }

    /** Each part is a node, a list of nodes, or null. */
    static List<Node> of(@Nullable Object... parts) {
        List<Node> children = new ArrayList<>();
        for (Object part : parts) {
            if (part instanceof List<?> nodes) {
                nodes.forEach(node -> children.add((Node) node));
            } else if (part != null) {
                children.add((Node) part);
            }
        }
        return children;
    }

    <N extends Node> N next(Class<N> type) {
        return type.cast(rest.next());
    }

    <N extends Node> @Nullable N nextIfPresent(@Nullable Node old, Class<N> type) {
        return old == null ? null : next(type);
    }

    <N extends Node> List<N> next(int count, Class<N> type) {
        return Stream.generate(() -> next(type)).limit(count).toList();
    }
}
