package dev.exprtree.rewrite;

import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Which parameters a tree declares and reads. */
public final class Parameters {
    private Parameters() {}

    /** A set by identity: a parameter's own hash is only that of its type. */
    public static Set<Parameter> newSet() {
        return Collections.newSetFromMap(new IdentityHashMap<>(4));
    }

    public static List<Parameter> declaredBy(Node node) {
        return node instanceof Lambda lambda
                ? lambda.parameters()
                : node instanceof Let let ? let.variables() : List.of();
    }

    /** The parameters that the tree reads and does not declare, in the order of their first use. */
    public static List<Parameter> freeIn(Node tree) {
        List<Parameter> free = new ArrayList<>();
        collect(tree, newSet(), free);
        return free;
    }

    private static void collect(Node node, Set<Parameter> known, List<Parameter> free) {
        if (node instanceof Parameter parameter && known.add(parameter)) {
            free.add(parameter);
        }
        List<Parameter> declared = declaredBy(node);
        List<Parameter> added = declared.isEmpty() ? declared : new ArrayList<>();
        List<Node> children = node.children();
        for (int i = 0; i < children.size(); i++) {
            // A lambda's parameters are all in scope at once; a variable is from the next value on.
            int from = node instanceof Let ? Math.max(0, i - 1) : 0;
            int to = node instanceof Let ? i : declared.size();
            for (int j = from; j < to; j++) {
                if (known.add(declared.get(j))) {
                    added.add(declared.get(j));
                }
            }
            collect(children.get(i), known, free);
        }
        added.forEach(known::remove);
    }

    public static int countUses(Node tree, Parameter parameter) {
        int uses = tree == parameter ? 1 : 0;
        for (Node child : tree.children()) {
            uses += countUses(child, parameter);
        }
        return uses;
    }
}
