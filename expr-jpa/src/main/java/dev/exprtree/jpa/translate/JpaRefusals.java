package dev.exprtree.jpa.translate;

import dev.exprtree.ExprException;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;

/** Shows a refusal in the lambda that the user wrote, where its prepared form holds nodes of the library's own. */
final class JpaRefusals {
    private JpaRefusals() {}

    static ExprException refuse(Node culprit, Node prepared, Node written, String problem, String advice) {
        if (readsAsJava(prepared)) {
            return Refusals.refuse(culprit, prepared, problem, advice);
        }
        Node same = Trees.find(written, node -> isSame(node, culprit));
        Node lambda = Trees.find(written, node -> node instanceof Lambda && (same == null || holds(node, culprit)));
        Node context = lambda != null ? lambda : written;
        // A culprit with no counterpart came from a method that was inlined, or stands for several calls.
        return Refusals.refuse(
                same != null ? same : readsAsJava(culprit) ? culprit : context, context, problem, advice);
    }

    private static boolean readsAsJava(Node tree) {
        return !Trees.contains(tree, node -> node instanceof Extension && !(node instanceof PropertyRead));
    }

    private static boolean holds(Node tree, Node culprit) {
        return Trees.contains(tree, node -> isSame(node, culprit));
    }

    private static boolean isSame(Node written, Node culprit) {
        if (culprit instanceof Call call) {
            return written instanceof Call other && other.method().equals(call.method());
        }
        return culprit instanceof PropertyRead read
                && written instanceof FieldRead field
                && field.field().getName().equals(read.property().name());
    }
}
