package dev.exprtree.prepare.library;

import dev.exprtree.ExprException;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.EqualsKind;
import dev.exprtree.relation.In;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses an {@code equals} that a database would answer by comparing properties, where Java would not. The rows of a
 * table are left to the back end, which compares them by their keys.
 */
public final class MadeObjects implements Rule<Node> {
    private final Evaluator evaluator;

    public MadeObjects(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    @Override
    public @Nullable Node rewrite(Node node) {
        if (node instanceof In in) {
            requireEqualityByValue(in.value(), node);
        } else if (node instanceof Equal equal
                && !ValueEquality.isValue(equal.left().type())) {
            Class<?> receiver = equal.left() instanceof Slot slot
                    ? evaluator.known.decide(slot, Object::getClass)
                    : equal.left().type();
            Class<?> argument = equal.right().type();
            boolean areRelated = argument.isAssignableFrom(receiver) || receiver.isAssignableFrom(argument);
            if (EqualsKind.of(receiver) == EqualsKind.OWN
                    && !receiver.isInterface()
                    && (!areRelated || isMadeHere(equal.right()))) {
                throw refusal(receiver, node);
            } else if (areRelated) {
                equal.children().forEach(operand -> requireEqualityByValue(operand, node));
            }
        }
        return null;
    }

    /** Checks a value, or the rows of a relation, as far as the query itself constructs them. */
    void requireEqualityByValue(Node value, Node comparison) {
        if (isMadeHere(value) && evaluator.rows.originOf(Trees.uncast(value)) instanceof Construct made) {
            if (!Types.isPlatform(made.type()) && EqualsKind.of(made.type()) != EqualsKind.BY_VALUE) {
                throw refusal(made.type(), comparison);
            }
            made.values().forEach(part -> requireEqualityByValue(part, comparison));
        } else if (Trees.uncast(value) instanceof Conditional choice) {
            Stream.concat(choice.results().stream(), Stream.of(choice.otherwise()))
                    .forEach(result -> requireEqualityByValue(result, comparison));
        }
    }

    /** The origin of a table's rows stands for their structure, and has no values. */
    private boolean isMadeHere(Node value) {
        return evaluator.rows.originOf(Trees.uncast(value)) instanceof Construct made
                && !made.values().stream().allMatch(Null.class::isInstance);
    }

    private static ExprException refusal(Class<?> type, Node comparison) {
        String problem = EqualsKind.of(type) == EqualsKind.IDENTITY
                ? type.getSimpleName() + " has no equals, so Java compares identities, which a database does not have"
                : type.getSimpleName()
                        + ".equals does more, or less, than compare the properties, and a database cannot call it";
        return Refusals.refuse(comparison, problem, "Compare the values that matter, or use a plain record.");
    }
}
