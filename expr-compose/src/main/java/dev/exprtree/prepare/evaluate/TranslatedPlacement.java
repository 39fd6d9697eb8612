package dev.exprtree.prepare.evaluate;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.effects.Immutables;
import dev.exprtree.relation.Fail;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.New;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collector;

/**
 * For a back end that translates. It has no variables and changes no object, so values move freely. What could change
 * an object stays in the tree, to be refused.
 */
public final class TranslatedPlacement implements Placement {
    private final LocalObjects localObjects;
    private final Predicate<Node> isDistributed;

    /** @param isDistributed whether a value must be put at its uses because rules apply to each of its branches */
    public TranslatedPlacement(Evaluator evaluator, Predicate<Node> isDistributed) {
        this.localObjects = LocalObjects.watchedBy(evaluator);
        this.isDistributed = isDistributed;
    }

    @Override
    public Node enter(Node body) {
        return ScratchObjects.mark(body);
    }

    @Override
    public Node scratchObject(Node path, Slot object) {
        localObjects.watch(path, object);
        return object;
    }

    /** The reader of a result can call a constructor for each row. */
    @Override
    public boolean mayShare(Node known) {
        if (Immutables.includes(known.type())) {
            return true;
        } else if (known instanceof New) {
            return known.type().isRecord() && known.children().stream().allMatch(this::mayShare);
        }
        return !(known instanceof NewArray) && !Chains.isStream(known.type());
    }

    @Override
    public boolean mayStayOpen(Node chain, Usage usage) {
        return usage.count() > 0;
    }

    @Override
    public boolean maySubstitute(Node value, Usage usage) {
        if (Applications.isPath(value) || (usage.count() > 0 && isDistributed.test(value))) {
            return true;
        }
        if (usage.count() == 0) {
            return value.type() != void.class
                    && !throwsOnPurpose(value)
                    && !callsTheApplication(value)
                    && !Trees.contains(value, part -> part.type() == Collector.class)
                    && !Effects.has(value, Effect.WRITES);
        }
        return isPlain(value) && (usage.count() == 1 || usage.leavesAChain());
    }

    @Override
    public boolean mayRepeat(Node value, BooleanSupplier writes) {
        return Applications.isPath(value) || isPlain(value);
    }

    /** An engine skips what it does not need, so only what is thrown in so many words is kept. */
    @Override
    public boolean mayDrop(Node value) {
        return !throwsOnPurpose(value) && !localObjects.mayBeChangedBy(value);
    }

    @Override
    public LocalObjects localObjects() {
        return localObjects;
    }

    private static boolean isPlain(Node value) {
        return value.type() != void.class && Effects.isRepeatable(value) && !throwsOnPurpose(value);
    }

    private static boolean throwsOnPurpose(Node value) {
        return Trees.contains(value, Fail::isThrow);
    }

    private static boolean callsTheApplication(Node value) {
        return Trees.contains(
                value,
                part -> part instanceof Call call
                        && !Types.isPlatform(call.method().getDeclaringClass()));
    }
}
