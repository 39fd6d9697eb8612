package dev.exprtree.compose;

import dev.exprtree.access.Getters;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognises a chain of getters and fields, such as {@code o.customer().name}. */
final class MemberPath {
    private MemberPath() {}

    /** The names of the members that a lambda reads in turn; any other lambda is refused. */
    static List<String> of(Lambda lambda) {
        List<String> path = from(Map.of(lambda.parameters().get(0), List.of()), lambda.body());
        if (path == null || path.isEmpty()) {
            throw Refusals.refuse(
                    lambda.body(),
                    lambda,
                    "An override must name a property",
                    "Give a getter, a field or a chain of them, and put any computation in the replacement.");
        }
        return path;
    }

    /** The names of the members that lead to the node, given those that lead to some variables; null if none do. */
    static @Nullable List<String> from(Map<Parameter, List<String>> known, Node node) {
        if (node instanceof Convert cast) {
            return from(known, cast.operand());
        }
        Member member = Getters.memberReadBy(node);
        if (member == null) {
            return node instanceof Parameter variable ? known.get(variable) : null;
        }
        List<String> owner = from(known, node.children().get(0));
        return owner == null
                ? null
                : Stream.concat(owner.stream(), Stream.of(member.getName())).toList();
    }
}
