package dev.exprtree.relation;

import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of (row, value) for each row, where the value comes from the rows of the same partition in the source's order, which survives. */
public final class Window extends Relation {
    private final Kind kind;
    private final Relation source;
    private final @Nullable Lambda partition;
    private final @Nullable Lambda argument;
    private final @Nullable Node offset;
    private final Lambda result;

    public Window(
            Kind kind,
            Relation source,
            @Nullable Lambda partition,
            @Nullable Lambda argument,
            @Nullable Node offset,
            Lambda result) {
        super(result.body().type(), OptionalChildren.of(source, partition, argument, offset, result));
        this.kind = kind;
        this.source = source;
        this.partition = partition;
        this.argument = argument;
        this.offset = offset;
        this.result = result;
    }

    public Kind kind() {
        return kind;
    }

    public Relation source() {
        return source;
    }

    public @Nullable Lambda partition() {
        return partition;
    }

    public @Nullable Lambda argument() {
        return argument;
    }

    public @Nullable Node offset() {
        return offset;
    }

    public Lambda result() {
        return result;
    }

    @Override
    protected Node with(List<Node> children) {
        OptionalChildren operands = new OptionalChildren(children);
        return new Window(
                kind,
                operands.next(Relation.class),
                operands.nextIfPresent(partition, Lambda.class),
                operands.nextIfPresent(argument, Lambda.class),
                operands.nextIfPresent(offset, Node.class),
                operands.next(Lambda.class));
    }

    @Override
    protected Object detail() {
        return kind;
    }

    /** What the value is. */
    public enum Kind {
        /** The position in the partition, from 0, as a long. */
        INDEX,
        /** SQL's RANK, from 1, as a long. The source is a {@link Sort}; rows are peers if equal in its own keys. */
        RANK,
        /** As {@link #RANK}, without gaps. */
        DENSE_RANK,
        /** The argument of the row that is {@code offset} (a long, not negative) earlier; null if there is none. */
        LAG,
        /** As {@link #LAG}, of a later row. */
        LEAD,
        /** {@link Reducer#SUM} of the argument up to and including this row, but not its later ties. */
        RUNNING_SUM
    }
}
