package dev.exprtree.compose;

import dev.exprtree.rewrite.Application;
import dev.exprtree.shape.Recipe;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Feeds the first operand with the results of the others, which all read the same parameters. */
enum ChainRecipe implements Recipe {
    FUNCTION(Function.class),
    PREDICATE(Predicate.class),
    SUPPLIER(Supplier.class),
    BI_FUNCTION(BiFunction.class);

    private final Class<?> result;

    ChainRecipe(Class<?> result) {
        this.result = result;
    }

    @Override
    public Node build(List<Node> operands) {
        Lambda outer = (Lambda) operands.get(0);
        List<Lambda> inner = operands.stream().skip(1).map(Lambda.class::cast).toList();
        List<Parameter> parameters = IntStream.range(
                        0, inner.get(0).parameters().size())
                .mapToObj(position -> narrowest(inner, position))
                .toList();
        List<Node> arguments = inner.stream()
                .map(lambda -> Application.apply(lambda, parameters).at(lambda.location()))
                .toList();
        return Nodes.lambda(result, parameters, Application.apply(outer, arguments))
                .at(outer.location());
    }

    private static Parameter narrowest(List<Lambda> lambdas, int position) {
        Parameter first = lambdas.get(0).parameters().get(position);
        Class<?> type = first.type();
        for (Lambda lambda : lambdas) {
            Class<?> other = lambda.parameters().get(position).type();
            type = type.isAssignableFrom(other) ? other : type;
        }
        return Nodes.parameter(first.name(), type);
    }
}
