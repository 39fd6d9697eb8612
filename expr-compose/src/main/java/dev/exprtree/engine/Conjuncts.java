package dev.exprtree.engine;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.effects.Immutables;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.OverrideGuard;
import dev.exprtree.rewrite.Application;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The terms that must all hold for a condition to. */
final class Conjuncts {
    /** The largest value that is copied into the terms that read it. */
    private static final int SMALL = 20;

    private Conjuncts() {}

    /** The terms, in the order in which Java tests them. */
    static List<Node> of(Node condition) {
        List<Node> terms = new ArrayList<>();
        collect(condition, terms);
        return terms;
    }

    private static void collect(Node condition, List<Node> terms) {
        Node term = PreparedScalars.bare(condition);
        if (term instanceof Logical run && run.operator() == Logical.Operator.AND) {
            run.children().forEach(operand -> collect(operand, terms));
        } else if (term instanceof IsTrue test) {
            collect(test.operand(), terms);
        } else if (term instanceof Let let && let.variables().size() <= SMALL && mayCopyFirstValue(let)) {
            int count = let.variables().size();
            Node rest =
                    Nodes.let(let.variables().subList(1, count), let.values().subList(1, count), let.body());
            collect(
                    ParameterReplacer.replace(
                            rest, let.variables().subList(0, 1), let.values().subList(0, 1)),
                    terms);
        } else {
            terms.add(term);
        }
    }

    /** Whether the first variable's value can stand in the terms that read it, which may run in any order. */
    private static boolean mayCopyFirstValue(Let let) {
        Node value = OverrideGuard.withoutOverrides(let.values().get(0));
        if (value.size() > SMALL || value.type() == void.class || Trees.contains(value, SubqueryCode::isSubquery)) {
            return false;
        }
        Set<Effect> effects = Effects.of(value);
        int uses = Parameters.countUses(let, let.variables().get(0));
        boolean isNextAnyway = let.variables().size() == 1
                && Application.isReadOnceAndFirst(let.variables().get(0), let.body());
        // What is made on the way to an immutable value is out of everyone's reach.
        boolean isRepeatable = Immutables.includes(value.type())
                ? !Effects.has(value, Effect.WRITES, Effect.VARIES)
                : Effects.isRepeatable(value);
        return isNextAnyway
                || (isRepeatable
                        && !(effects.contains(Effect.READS)
                                && Effects.has(OverrideGuard.withoutOverrides(let), Effect.WRITES))
                        && (uses > 0 || !effects.contains(Effect.THROWS)));
    }

    static Node and(List<Node> terms) {
        return Nodes.logical(
                Logical.Operator.AND,
                terms.stream().map(term -> Nodes.coerce(term, boolean.class)).toList());
    }
}
