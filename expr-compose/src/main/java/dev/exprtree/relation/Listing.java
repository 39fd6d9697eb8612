package dev.exprtree.relation;

import dev.exprtree.effects.Effect;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.Set;

/** The rows of a relation as a list: {@code toList()} on a correlated query, or, outside memory, on a stream. */
public final class Listing extends Extension implements PreparedNode {
    public Listing(Relation source) {
        super(List.class, List.of(source));
    }

    public Relation source() {
        return (Relation) children().get(0);
    }

    @Override
    protected Node with(List<Node> children) {
        return new Listing((Relation) children.get(0));
    }

    @Override
    protected String label() {
        return "toList()";
    }

    @Override
    protected boolean printsAsMember() {
        return true;
    }

    @Override
    public Set<Effect> effects() {
        return Set.of(Effect.THROWS, Effect.READS, Effect.CREATES);
    }
}
