package dev.exprtree.sql.mapping;

import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.lang.reflect.Member;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The property that a lambda such as {@code Order::total} or {@code c -> c.address().city()} names. */
public record PropertyPath(Class<?> owner, String path) {
    public static PropertyPath of(Lambda lambda) {
        Parameter row = lambda.parameters().get(0);
        Deque<String> names = new ArrayDeque<>();
        Node node = lambda.body();
        while (node != row || names.isEmpty()) {
            if (!(node instanceof Convert)) {
                names.addFirst(nameReadBy(node, lambda));
            }
            node = node.children().get(0);
        }
        return new PropertyPath(row.type(), String.join(".", names));
    }

    private static String nameReadBy(Node node, Lambda lambda) {
        Member member =
                node instanceof Call call ? call.method() : node instanceof FieldRead read ? read.field() : null;
        Optional<ClassProperty> property = member == null || node.children().size() != 1
                ? Optional.empty()
                : ClassStructure.of(node.children().get(0).type()).propertyReadBy(member);
        return property.orElseThrow(() -> Refusals.refuse(
                        node, lambda, "This is not a stored property", "Name one, as in Order::total or o -> o.total."))
                .name();
    }
}
