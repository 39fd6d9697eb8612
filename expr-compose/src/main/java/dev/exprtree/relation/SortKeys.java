package dev.exprtree.relation;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.stream.Stream;

/** Keys to sort by: a lambda and a direction for each. */
public final class SortKeys extends Extension implements PreparedNode {
    private final List<Direction> directions;

    /** How one key is ordered. Null placement does not turn with the direction. */
    public record Direction(boolean descending, boolean nullsFirst) {
        public static final Direction ASCENDING = new Direction(false, false);
        public static final Direction DESCENDING = new Direction(true, false);
    }

    public SortKeys(List<? extends Node> keys, List<Direction> directions) {
        super(SortKeys.class, keys);
        this.directions = List.copyOf(directions);
    }

    public Lambda key(int position) {
        return (Lambda) children().get(position);
    }

    public List<Direction> directions() {
        return directions;
    }

    /** These keys, with others to break their ties. */
    public SortKeys then(SortKeys others) {
        return new SortKeys(
                Stream.concat(children().stream(), others.children().stream()).toList(),
                Stream.concat(directions.stream(), others.directions.stream()).toList());
    }

    @Override
    protected Node with(List<Node> children) {
        return new SortKeys(children, directions);
    }

    @Override
    protected Object detail() {
        return directions;
    }
}
