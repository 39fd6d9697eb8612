package dev.exprtree.compose;

import dev.exprtree.access.Getters;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.lang.reflect.Member;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises a chain of getters and fields, such as {@code o.customer().name}. */
final class MemberPath {
    private MemberPath() {}

    /** The names of the members that a lambda reads in turn; any other lambda is refused. */
    static List<String> of(Lambda lambda) {
        List<String> path = from(lambda.parameters().get(0), lambda.body());
        if (path == null || path.isEmpty()) {
            throw Refusals.refuse(
                    lambda.body(),
                    lambda,
                    "An override must name a property",
                    "Give a getter, a field or a chain of them, and put any computation in the replacement.");
        }
        return path;
    }

    /** The names of the members that lead from the root to the node, or null if it is no such chain. */
    static @Nullable List<String> from(Parameter root, Node node) {
        Deque<String> names = new ArrayDeque<>();
        for (Node current = node; current != root; current = current.children().get(0)) {
            Member member = Getters.memberReadBy(current);
            if (member != null) {
                names.addFirst(member.getName());
            } else if (!(current instanceof Convert)) {
                return null;
            }
        }
        return List.copyOf(names);
    }
}
