package dev.exprtree.prepare.evaluate;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.effects.Immutables;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.New;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Throw;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Marks the objects that a body may change, or hands out, so that rows do not share them. In
 * {@code var l = defaults(); l.add(i.name()); return allowed().containsAll(l);} it marks {@code defaults()} as
 * {@link Exposed}, and leaves {@code allowed()}, which is only read. A nested lambda is marked when it is applied.
 */
final class Exposure {
    /** The parameters and slots whose objects are exposed. */
    private final Set<Node> roots = Collections.newSetFromMap(new IdentityHashMap<>());

    private final Predicate<Call> sparesItsTarget;

    private Exposure(Predicate<Call> sparesItsTarget) {
        this.sparesItsTarget = sparesItsTarget;
    }

    static Node mark(Node body) {
        return new Exposure(call -> false).visit(ScratchObjects.mark(body), true);
    }

    /**
     * Whether the body may change, or hand out, what such a parameter or slot holds.
     *
     * @param sparesItsTarget whether a call whose receiver is at hand is known neither to change it nor to hand it out
     */
    static boolean exposes(Node body, Predicate<Node> root, Predicate<Call> sparesItsTarget) {
        Exposure exposure = new Exposure(sparesItsTarget);
        exposure.visit(body, true);
        return exposure.roots.stream().anyMatch(root);
    }

    private Node visit(Node node, boolean isReachable) {
        boolean isExposed = isReachable && !Immutables.includes(node.type());
        if (node instanceof Parameter || node instanceof Slot) {
            if (isExposed) {
                roots.add(node);
            }
            return node;
        } else if (node instanceof Lambda lambda) {
            visit(lambda.body(), true);
            return node;
        } else if (node instanceof Let let) {
            return block(let, isExposed);
        } else if (node instanceof Call || node instanceof New || node instanceof NewArray) {
            Node call = call(node, isExposed);
            return (isExposed && !Chains.isStream(node.type())) ? new Exposed(call) : call;
        }
        return withOperands(node, isExposed || node instanceof Throw);
    }

    /** Backwards, as a variable's uses come after its value. */
    private Node block(Let let, boolean isExposed) {
        List<Node> parts = new ArrayList<>(let.children());
        for (int i = parts.size() - 1; i >= 0; i--) {
            boolean isBody = i == let.variables().size();
            parts.set(
                    i,
                    visit(
                            parts.get(i),
                            isBody ? isExposed : roots.contains(let.variables().get(i))));
        }
        return let.withChildren(parts);
    }

    /** The result may hold any operand, and a lambda may be given a part of one. */
    private Node call(Node call, boolean isExposed) {
        boolean exposesOperands = isExposed || Effects.ofOperation(call).contains(Effect.WRITES);
        for (Node operand : call.children()) {
            if (operand instanceof Lambda lambda) {
                visit(lambda, true);
                exposesOperands |= lambda.parameters().stream().anyMatch(roots::contains);
            }
        }
        List<Node> operands = new ArrayList<>(call.children().size());
        for (Node operand : call.children()) {
            boolean isSpared =
                    exposesOperands && operands.isEmpty() && call instanceof Call own && sparesItsTarget.test(own);
            operands.add(operand instanceof Lambda ? operand : visit(operand, exposesOperands && !isSpared));
        }
        return call.withChildren(operands);
    }

    private Node withOperands(Node node, boolean areReachable) {
        List<Node> operands = new ArrayList<>(node.children().size());
        for (Node operand : node.children()) {
            operands.add(visit(operand, areReachable));
        }
        return node.withChildren(operands);
    }
}
