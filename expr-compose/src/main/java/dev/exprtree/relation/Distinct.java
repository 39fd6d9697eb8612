package dev.exprtree.relation;

import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first row of each key, in the source's order. With no key, the whole row is the key. */
public final class Distinct extends Relation {
    private final Relation source;
    private final @Nullable Lambda key;

    public Distinct(Relation source, @Nullable Lambda key) {
        super(source.rowType(), OptionalChildren.of(source, key));
        this.source = source;
        this.key = key;
    }

    public Relation source() {
        return source;
    }

    public @Nullable Lambda key() {
        return key;
    }

    @Override
    protected Node with(List<Node> children) {
        OptionalChildren operands = new OptionalChildren(children);
        return new Distinct(operands.next(Relation.class), operands.nextIfPresent(key, Lambda.class));
    }
}
