package dev.exprtree.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Compares two trees, pairing the parameters that they declare. */
final class Equality {
    private final Map<Node, Node> rightOf = new IdentityHashMap<>(4);
    private final Map<Node, Node> leftOf = new IdentityHashMap<>(4);

    boolean test(Node left, Node right) {
        if (left instanceof Parameter) {
            return rightOf.getOrDefault(left, left) == right && leftOf.getOrDefault(right, right) == left;
        }
        List<Parameter> declared = left.declared();
        if (left.getClass() != right.getClass()
                || left.type() != right.type()
                || left.children().size() != right.children().size()
                || declared.size() != right.declared().size()
                || !Objects.equals(left.attribute(), right.attribute())) {
            return false;
        }
        if (declared.isEmpty()) {
            return sameChildren(left, right);
        }
        // A lambda's parameters are in scope in its body; a variable is from the value after its own.
        int values = left instanceof Let ? declared.size() : 0;
        Deque<Runnable> undo = new ArrayDeque<>();
        for (int i = 0; i < declared.size(); i++) {
            Parameter other = right.declared().get(i);
            if (declared.get(i).type() != other.type()
                    || (i < values
                            && !test(left.children().get(i), right.children().get(i)))) {
                return false;
            }
            undo.push(pair(rightOf, declared.get(i), other));
            undo.push(pair(leftOf, other, declared.get(i)));
        }
        boolean same = test(left.children().get(values), right.children().get(values));
        undo.forEach(Runnable::run);
        return same;
    }

    private static Runnable pair(Map<Node, Node> pairs, Node from, Node to) {
        Node shadowed = pairs.put(from, to);
        return () -> pairs.compute(from, (key, current) -> shadowed);
    }

    private boolean sameChildren(Node left, Node right) {
        for (int i = 0; i < left.children().size(); i++) {
            if (!test(left.children().get(i), right.children().get(i))) {
                return false;
            }
        }
        return true;
    }
}
