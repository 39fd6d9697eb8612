package dev.exprtree.relation;

import dev.exprtree.property.ClassStructure;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A property that a query asks to have loaded, with what is included beyond it. It changes no rows and no order of the
 * query, so it stands beside the prepared tree.
 *
 * @param conditions which elements of a collection are loaded
 * @param order in which they are loaded
 */
public record Inclusion(
        Class<?> owner, String property, List<Lambda> conditions, SortKeys order, List<Inclusion> nested) {

    /** Where the operators on an included collection's elements start. */
    public static final Source ELEMENTS = new Source(Inclusion.class, ClassStructure.of(Object.class), null);

    /** Whether the collection is loaded otherwise than whole and in its mapped order. */
    public boolean refines() {
        return !conditions.isEmpty() || !order.children().isEmpty();
    }

    /** This inclusion and all those beyond it. */
    public Stream<Inclusion> all() {
        return Stream.concat(Stream.of(this), nested.stream().flatMap(Inclusion::all));
    }

    /** The same, after a pass of preparation. */
    public Inclusion map(UnaryOperator<Node> pass) {
        return new Inclusion(
                owner,
                property,
                conditions.stream()
                        .map(condition -> (Lambda) pass.apply(condition))
                        .toList(),
                (SortKeys) pass.apply(order),
                nested.stream().map(inclusion -> inclusion.map(pass)).toList());
    }

    /** A query without the includes at its end. */
    public static Node skip(Node query) {
        Node rest = query;
        while (rest instanceof OperatorCall call && call.operator() == Operator.INCLUDE) {
            rest = call.operand(0);
        }
        return rest;
    }
}
