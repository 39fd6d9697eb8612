package dev.exprtree.prepare.evaluate;

import dev.exprtree.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One rewrite that the {@link Evaluator} tries on an operation. */
@FunctionalInterface
public interface Rule<N extends Node> {
    /** What the operation becomes; null if this rule does not apply. */
    @Nullable
    Node rewrite(N operation);

    /** The first of the rules that applies. */
    static <N extends Node> Rule<N> firstOf(List<Rule<N>> rules) {
        return operation -> {
            for (Rule<N> rule : rules) {
                Node result = rule.rewrite(operation);
                if (result != null) {
                    return result;
                }
            }
            return null;
        };
    }
}
