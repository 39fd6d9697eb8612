package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Deferred;
import dev.exprtree.prepare.evaluate.Dispatch;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.Inliner;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.relation.OverrideGuard;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inlines a method that a subclass may override. In memory each row is asked whether it has the method that was inlined. */
public final class GuardedInlining implements Rule<Call> {
    private static final Method GET_CLASS = Types.method(Object.class, "getClass");

    private final Evaluator evaluator;

    public GuardedInlining(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    @Override
    public @Nullable Node rewrite(Call call) {
        Node target = call.target();
        if (target == null
                || target instanceof Deferred
                || evaluator.known.isKnown(target)
                || Chains.isLink(call.type())
                || !Dispatch.isVirtual(call)
                || !evaluator.inliner.mayInline(call)) {
            return null;
        }
        Method method = Inliner.implementation(call, target.type());
        Lambda body = evaluator.inliner.bodyOf(method);
        return body == null
                ? null
                : evaluator.inliner.onReceiver(target, receiver -> unlessOverridden(call, method, body, receiver));
    }

    private Node unlessOverridden(Call call, Method method, Lambda body, Node receiver) {
        OverrideGuard guard = new OverrideGuard(Dispatch.inherits(method));
        Node isOwnClass =
                Nodes.binary(Binary.Operator.EQUAL, Nodes.call(receiver, GET_CLASS), Nodes.constant(receiver.type()));
        Node applies = Nodes.or(
                isOwnClass,
                Nodes.call(
                        evaluator.known.compute(OverrideGuard.class, values -> guard),
                        OverrideGuard.INHERITS,
                        receiver));
        Node inlined = evaluator.simplifier.convert(evaluator.inliner.applyTo(body, receiver, call), call.type());
        List<Node> operands =
                Stream.concat(Stream.of(receiver), call.arguments().stream()).toList();
        return evaluator.simplifier.conditional(applies, inlined, evaluator.operation(call, operands));
    }
}
