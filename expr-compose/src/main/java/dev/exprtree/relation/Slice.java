package dev.exprtree.relation;

import dev.exprtree.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Skips rows, then takes at most so many. Both counts are long slots or constants, and not negative. */
public final class Slice extends Relation {
    private final Relation source;
    private final @Nullable Node offset;
    private final @Nullable Node limit;

    public Slice(Relation source, @Nullable Node offset, @Nullable Node limit) {
        super(source.rowType(), OptionalChildren.of(source, offset, limit));
        this.source = source;
        this.offset = offset;
        this.limit = limit;
    }

    public Relation source() {
        return source;
    }

    public @Nullable Node offset() {
        return offset;
    }

    public @Nullable Node limit() {
        return limit;
    }

    @Override
    protected Node with(List<Node> children) {
        OptionalChildren operands = new OptionalChildren(children);
        return new Slice(
                operands.next(Relation.class),
                operands.nextIfPresent(offset, Node.class),
                operands.nextIfPresent(limit, Node.class));
    }

    @Override
    protected Object detail() {
        return List.of(offset != null, limit != null);
    }
}
