package dev.exprtree.relation;

import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One result for each group of rows with equal keys, in no promised order; no rows give no group. {@code having} and {@code result} take a parameter for each key and then one for each aggregate, so there may be hundreds. */
public final class GroupBy extends Relation {
    private final Relation source;
    private final List<Lambda> keys;
    private final List<Accumulation> aggregates;
    private final @Nullable Lambda having;
    private final Lambda result;

    public GroupBy(
            Relation source, List<Lambda> keys, List<Accumulation> aggregates, @Nullable Lambda having, Lambda result) {
        super(result.body().type(), OptionalChildren.of(source, keys, aggregates, having, result));
        this.source = source;
        this.keys = List.copyOf(keys);
        this.aggregates = List.copyOf(aggregates);
        this.having = having;
        this.result = result;
    }

    public Relation source() {
        return source;
    }

    public List<Lambda> keys() {
        return keys;
    }

    public List<Accumulation> aggregates() {
        return aggregates;
    }

    public @Nullable Lambda having() {
        return having;
    }

    public Lambda result() {
        return result;
    }

    @Override
    protected Node with(List<Node> children) {
        OptionalChildren operands = new OptionalChildren(children);
        return new GroupBy(
                operands.next(Relation.class),
                operands.next(keys.size(), Lambda.class),
                operands.next(aggregates.size(), Accumulation.class),
                operands.nextIfPresent(having, Lambda.class),
                operands.next(Lambda.class));
    }
}
