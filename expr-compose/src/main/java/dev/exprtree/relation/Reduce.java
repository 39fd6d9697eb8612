package dev.exprtree.relation;

import dev.exprtree.effects.Effect;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.Set;

/** One value from the rows of a relation: a whole query's answer, or a subquery, which may read outer parameters. */
public final class Reduce extends Extension implements PreparedNode {
    private final Reducer reducer;
    private final Relation source;

    public Reduce(Reducer reducer, Relation source) {
        super(reducer.resultType(source.rowType()), List.of(source));
        this.reducer = reducer;
        this.source = source;
    }

    public Reducer reducer() {
        return reducer;
    }

    public Relation source() {
        return source;
    }

    @Override
    protected Node with(List<Node> children) {
        return new Reduce(reducer, (Relation) children.get(0));
    }

    @Override
    protected Object detail() {
        return reducer;
    }

    @Override
    public Set<Effect> effects() {
        return Set.of(Effect.THROWS, Effect.READS);
    }
}
