package dev.exprtree.relation;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.util.List;

/** Rows. A relation is a node so that one rewriter serves queries and the subqueries inside their lambdas. */
public abstract sealed class Relation extends Extension implements PreparedNode
        permits Concatenation,
                Distinct,
                Elements,
                Filter,
                FlatMap,
                GroupBy,
                Join,
                Project,
                SetOperation,
                Slice,
                Sort,
                Source,
                Window {
    private final Class<?> rowType;

    Relation(Class<?> rowType, List<? extends Node> children) {
        super(Relation.class, children);
        this.rowType = Types.box(rowType);
    }

    /** The class of the rows, never a primitive; {@code Object} if nothing tells. */
    public final Class<?> rowType() {
        return rowType;
    }
}
