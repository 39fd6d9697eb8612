package dev.exprtree.prepare.library;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a stream or an optional that evaluation could not absorb. A back end would blame the chain's last call, and
 * the cause is its first link that has no rule.
 */
public final class UnknownLinks {
    private static final Set<String> ENDS = Set.of(
            "anyMatch",
            "allMatch",
            "noneMatch",
            "count",
            "sum",
            "average",
            "toList",
            "min",
            "max",
            "findFirst",
            "findAny");

    private UnknownLinks() {}

    public static Node refuseAny(Node prepared) {
        if (Trees.find(prepared, UnknownLinks::continuesAChain) instanceof Call last) {
            Call culprit = Objects.requireNonNullElse(firstUnknownIn(last), last);
            Node around =
                    Trees.find(prepared, node -> node instanceof Lambda && Trees.contains(node, part -> part == last));
            throw Refusals.refuse(
                    culprit,
                    Objects.requireNonNullElse(around, last),
                    "A database has no translation for " + Refusals.nameOf(culprit.method()),
                    lacksATree(culprit)
                            ? "The function has no tree, as it is not serializable or does what a lambda may not. Declare it as a Pred or an Fn, or pass an Expr."
                            : "Write it with the calls that the manual lists, or fetch the rows first and apply it in memory.");
        }
        return prepared;
    }

    private static boolean continuesAChain(Node node) {
        return node instanceof Call call
                && call.target() != null
                && (Trees.uncast(call.target()) instanceof Call || writeBefore(call) != null)
                && Chains.isLink(Trees.uncast(call.target()).type());
    }

    /** The write that keeps a block, which gives the call's target, from being absorbed; null if there is none. */
    private static @Nullable Call writeBefore(Call call) {
        return (call.target() != null && Trees.uncast(call.target()) instanceof Let block)
                ? (Call) Trees.find(
                        block,
                        node -> node instanceof Call
                                && Effects.ofOperation(node).contains(Effect.WRITES))
                : null;
    }

    private static @Nullable Call firstUnknownIn(Call call) {
        Call earlier = (call.target() != null
                        && Trees.uncast(call.target()) instanceof Call link
                        && !ValueEquality.isValue(link.type())
                        && Chains.listed(link) == null)
                ? firstUnknownIn(link)
                : writeBefore(call);
        return earlier != null ? earlier : (isKnown(call) && !lacksATree(call)) ? null : call;
    }

    private static boolean isKnown(Call call) {
        Class<?> owner = call.method().getDeclaringClass();
        String name = call.method().getName();
        if (Chains.isStream(owner)) {
            return StreamCalls.STAGES.contains(name) || StreamStages.NAMES.contains(name) || ENDS.contains(name);
        }
        return StreamCalls.startsAStream(call) || OptionalCalls.isKnown(call) || Operator.of(call.method()) != null;
    }

    private static boolean lacksATree(Call call) {
        return isKnown(call)
                && call.arguments().stream()
                        .anyMatch(argument -> !(argument instanceof Lambda)
                                && argument.type() != Comparator.class
                                && argument.type().isAnnotationPresent(FunctionalInterface.class));
    }
}
