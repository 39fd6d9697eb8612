package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Dispatch;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Moves what is asked of {@code c ? a : b} into the branches, where a back end cannot ask an object its class. */
public final class ObjectChoices {
    /** Such a choice is repeated wherever it is used, so a chain of them must not grow without end. */
    private static final int LARGEST = 2_000;

    private final Evaluator evaluator;

    public ObjectChoices(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Whether this chooses among objects whose classes may differ. */
    public static boolean isOne(Node node) {
        Class<?> type = node.type();
        return Trees.uncast(node) instanceof Conditional
                && !Modifier.isFinal(type.getModifiers())
                && !Types.isPlatform(type)
                && !type.isEnum()
                && node.size() <= LARGEST;
    }

    /** {@code (c ? a : b).f()} is {@code c ? a.f() : b.f()}, as each object may have its own {@code f}. */
    public @Nullable Node call(Call call) {
        Node target = call.target();
        if (target == null
                || !Dispatch.isVirtual(call)
                || call.type() == void.class
                || Chains.isLink(call.type())
                || !isOne(target)) {
            return null;
        }
        return inEachBranch(Trees.uncast(target), call.type(), branch -> {
            List<Node> operands = new ArrayList<>(call.children());
            operands.set(0, evaluator.simplifier.convert(branch, target.type()));
            return evaluator.simplifier.convert(evaluator.calls.prepare(call, operands), call.type());
        });
    }

    /** {@code (c ? a : b).x} is {@code c ? a.x : b.x}. */
    public @Nullable Node read(Node node) {
        return (node instanceof PropertyRead read && read.target() instanceof Conditional choice)
                ? inEachBranch(choice, read.type(), branch -> evaluator.rows.read(branch, read.property(), read))
                : null;
    }

    private Node inEachBranch(Node choice, Class<?> type, UnaryOperator<Node> question) {
        List<Node> operands = new ArrayList<>(choice.children());
        for (int i = 0; i < operands.size(); i++) {
            if (i % 2 == 1 || i == operands.size() - 1) {
                evaluator.placement().localObjects().enterBranch();
                operands.set(i, evaluator.force(question.apply(operands.get(i))));
                evaluator.placement().localObjects().leaveBranch();
            }
        }
        return evaluator.simplifier.conditional(type, operands, UnaryOperator.identity());
    }
}
