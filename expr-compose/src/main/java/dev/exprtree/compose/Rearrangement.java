package dev.exprtree.compose;

import dev.exprtree.shape.Recipe;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** Changes how a lambda of two parameters takes them. */
enum Rearrangement implements Recipe {
    CURRY,
    FLIP,
    FLIP_PREDICATE;

    @Override
    public Node build(List<Node> operands) {
        Lambda lambda = (Lambda) operands.get(0);
        Parameter first = lambda.parameters().get(0);
        Parameter second = lambda.parameters().get(1);
        Lambda result = switch (this) {
            case CURRY ->
                Nodes.lambda(
                        Function.class, List.of(first), Nodes.lambda(Function.class, List.of(second), lambda.body()));
            case FLIP -> Nodes.lambda(BiFunction.class, List.of(second, first), lambda.body());
            case FLIP_PREDICATE -> Nodes.lambda(BiPredicate.class, List.of(second, first), lambda.body());
        };
        return result.at(lambda.location());
    }
}
