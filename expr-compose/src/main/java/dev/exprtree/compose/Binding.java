package dev.exprtree.compose;

import dev.exprtree.rewrite.Application;
import dev.exprtree.shape.Recipe;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Fixes one parameter of the first operand to the value that is the second. */
enum Binding implements Recipe {
    ONLY(Supplier.class, 0),
    FIRST(Function.class, 0),
    SECOND(Function.class, 1),
    FIRST_OF_PREDICATE(Predicate.class, 0),
    SECOND_OF_PREDICATE(Predicate.class, 1);

    private final Class<?> result;
    private final int position;

    Binding(Class<?> result, int position) {
        this.result = result;
        this.position = position;
    }

    @Override
    public Node build(List<Node> operands) {
        Lambda lambda = (Lambda) operands.get(0);
        List<Parameter> remaining = new ArrayList<>(lambda.parameters());
        Parameter bound = remaining.remove(position);
        List<Node> arguments = new ArrayList<>(remaining);
        // With the parameter's type the slot needs no cast, and so reads like any captured variable.
        arguments.add(position, new Slot(((Slot) operands.get(1)).index(), Types.box(bound.type())));
        return Nodes.lambda(result, remaining, Application.apply(lambda, arguments))
                .at(lambda.location());
    }
}
