package dev.exprtree.compose;

import dev.exprtree.rewrite.Application;
import dev.exprtree.shape.Recipe;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Folds a builder's steps from left to right. The operands are the row and then one term for each AND and OR. */
final class Fold implements Recipe {
    static final byte AND = 0;
    static final byte OR = 1;
    static final byte NEGATE = 2;

    private final byte[] steps;

    Fold(byte[] steps) {
        this.steps = steps;
    }

    @Override
    public Node build(List<Node> operands) {
        String name = operands.size() > 1
                ? ((Lambda) operands.get(1)).parameters().get(0).name()
                : "row";
        List<Parameter> row = List.of(Nodes.parameter(name, operands.get(0).type()));
        Iterator<Node> terms = operands.listIterator(1);
        // A run of one operator is collected and joined once, which keeps the fold linear.
        List<Node> run = new ArrayList<>();
        Logical.Operator operator = Logical.Operator.AND;
        for (byte step : steps) {
            if (step == NEGATE) {
                run = new ArrayList<>(List.of(Nodes.not(Nodes.logical(operator, run))));
                continue;
            }
            Logical.Operator next = step == AND ? Logical.Operator.AND : Logical.Operator.OR;
            if (next != operator && run.size() > 1) {
                run = new ArrayList<>(List.of(Nodes.logical(operator, run)));
            }
            operator = next;
            Lambda term = (Lambda) terms.next();
            run.add(Application.apply(term, row).at(term.location()));
        }
        return Nodes.lambda(Predicate.class, row, Nodes.logical(operator, run));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fold that && Arrays.equals(steps, that.steps);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(steps);
    }
}
