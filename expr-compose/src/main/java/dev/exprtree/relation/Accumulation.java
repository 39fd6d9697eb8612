package dev.exprtree.relation;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An aggregate of a group, over the argument's values that are not null. {@code COUNT} with no argument counts rows. */
public final class Accumulation extends Extension implements PreparedNode {
    private final Reducer reducer;
    private final @Nullable Lambda argument;

    public Accumulation(Reducer reducer, @Nullable Lambda argument) {
        super(
                reducer.resultType(
                        argument == null ? Object.class : argument.body().type()),
                OptionalChildren.of(argument));
        this.reducer = reducer;
        this.argument = argument;
    }

    public Reducer reducer() {
        return reducer;
    }

    public @Nullable Lambda argument() {
        return argument;
    }

    @Override
    protected Node with(List<Node> children) {
        OptionalChildren operands = new OptionalChildren(children);
        return new Accumulation(reducer, operands.nextIfPresent(argument, Lambda.class));
    }

    @Override
    protected Object detail() {
        return reducer;
    }
}
