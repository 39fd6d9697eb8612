package dev.exprtree.prepare.evaluate;

import dev.exprtree.tree.Call;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Decides what a call becomes: a known value, what a rule makes of it, a property, the callee's body, or a call still. */
public final class CallResolution {
    private final Evaluator evaluator;

    CallResolution(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    static boolean isRequireNonNull(Node node) {
        Node object = node instanceof Exposed exposed ? exposed.object() : node;
        return object instanceof Call call
                && call.method().getDeclaringClass() == Objects.class
                && call.method().getName().equals("requireNonNull");
    }

    public Node prepare(Call written, List<Node> operands) {
        Call call = (Call) written.withChildren(operands);
        Node result = isRequireNonNull(call)
                ? operands.get(0)
                : evaluator.rules.anyCall().rewrite(call);
        if (result != null) {
            return inPlaceOf(call, result);
        } else if (evaluator.known.areKnown(operands) && !(call.target() instanceof Deferred)) {
            return evaluator.operation(call, operands);
        }
        call = withOwnObjects(call);
        result = evaluator.rules.rowCall().rewrite(call);
        if (result != null) {
            return inPlaceOf(call, result);
        } else if (Chains.isOpen(call)) {
            return call;
        }
        Node left = evaluator.operation(Dispatch.narrow(call), call.children());
        Excepted.refuseEscapeInto(left);
        return left;
    }

    private Node inPlaceOf(Call call, Node result) {
        boolean isMadeByARule = result instanceof Extension
                && !(result instanceof Deferred || result instanceof Unforceable)
                && !evaluator.known.isKnown(result);
        Node located = isMadeByARule ? evaluator.rows.located(result, call) : result;
        return call.type() == void.class ? located : evaluator.simplifier.convert(located, call.type());
    }

    /** Ties the objects that the call may change to the row, so that no rule takes them for known. */
    private Call withOwnObjects(Call call) {
        List<Node> operands = new ArrayList<>(call.children());
        Node target = call.target();
        boolean hasKnownTarget = target != null && !(target instanceof Deferred) && evaluator.known.isKnown(target);
        for (int i = 0; i < operands.size(); i++) {
            Node operand = operands.get(i);
            if (!Exposed.isIn(operand) || !evaluator.known.isKnown(operand)) {
                continue;
            }
            if (operand == target
                    ? evaluator.inliner.leavesItsTargetAlone(call)
                    : hasKnownTarget && evaluator.inliner.onlyReads(call)) {
                operands.set(i, evaluator.known.evaluate(operand));
            } else if (operand == target || !mayHaveABody(call)) {
                operands.set(i, evaluator.force(operand));
            }
        }
        return (Call) call.withChildren(operands);
    }

    /** A body shows what becomes of an argument, so that is settled when its parameter is bound. */
    private static boolean mayHaveABody(Call call) {
        Class<?> owner = call.method().getDeclaringClass();
        return !(call.target() instanceof Deferred)
                && !Inliner.isOurs(call.method())
                && (!Types.isPlatform(owner) || owner.isAnnotationPresent(FunctionalInterface.class));
    }
}
