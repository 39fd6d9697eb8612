package dev.exprtree.prepare.operators;

import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.relation.Elements;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Sort;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Finds what a query includes. All other preparation passes over {@code include}. */
public final class IncludeOperators {
    private static final SortKeys NO_ORDER = new SortKeys(List.of(), List.of());

    /** Their second query only decides which rows of the first stay. */
    private static final Set<Operator> SIEVES =
            EnumSet.of(Operator.INTERSECT, Operator.INTERSECT_BY, Operator.EXCEPT, Operator.EXCEPT_BY);

    private final Evaluator evaluator;

    public IncludeOperators(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** The inclusions of the queries that the rows of this one come from. */
    public List<Inclusion> of(Node query) {
        List<Inclusion> found = new ArrayList<>();
        collect(query, Object.class, found);
        return found;
    }

    private void collect(Node query, Class<?> rowType, List<Inclusion> found) {
        if (!(query instanceof OperatorCall call)) {
            return;
        }
        collect(call.operand(0), rowType, found);
        if (call.operator() == Operator.INCLUDE) {
            found.add(inclusion(call, rowType));
        } else if (call.children().size() > 1 && !SIEVES.contains(call.operator())) {
            collect(call.operand(1), rowType, found);
        }
    }

    private Inclusion inclusion(OperatorCall call, Class<?> rowType) {
        Lambda path = evaluator.applications.lambda(call.operand(1), Nodes.parameter("row", rowType));
        PropertyRead read = propertyIn(path.body(), path);
        Inclusion inclusion = call.children().size() > 2 ? withElements(read, call.operand(2)) : whole(read, List.of());
        while (Trees.uncast(read.target()) != path.parameters().get(0)) {
            read = propertyIn(read.target(), path);
            inclusion = whole(read, List.of(inclusion));
        }
        return inclusion;
    }

    private static Inclusion whole(PropertyRead read, List<Inclusion> nested) {
        return new Inclusion(read.target().type(), read.property().name(), List.of(), NO_ORDER, nested);
    }

    private static PropertyRead propertyIn(Node step, Lambda path) {
        Node node = Trees.uncast(CollectionViews.source(step));
        if (node instanceof PropertyRead read) {
            return read;
        } else if (node instanceof Conditional guarded
                && guarded.children().size() == 3
                && guarded.results().get(0) instanceof Null) {
            return propertyIn(guarded.otherwise(), path);
        } else if (node instanceof Listing || node instanceof Sort || node instanceof Elements) {
            // A getter that sorts its collection.
            return propertyIn(node.children().get(0), path);
        }
        throw Refusals.refuse(
                node,
                path,
                "include takes a property, or a chain of properties",
                "To filter, sort or go beyond a collection, write include(Customer::orders, orders -> orders.where(..)).");
    }

    private Inclusion withElements(PropertyRead read, Node written) {
        Relation elements = new Elements(read, Elements.typeIn(read));
        List<Lambda> conditions = new ArrayList<>();
        SortKeys order = refine(written, elements, conditions);
        List<Inclusion> nested = new ArrayList<>();
        collect(written, elements.rowType(), nested);
        return new Inclusion(read.target().type(), read.property().name(), conditions, order, nested);
    }

    /** Adds the conditions, and returns the order. */
    private SortKeys refine(Node written, Relation elements, List<Lambda> conditions) {
        if (!(Inclusion.skip(written) instanceof OperatorCall call)) {
            return NO_ORDER;
        }
        SortKeys earlier = refine(call.operand(0), elements, conditions);
        Operator operator = call.operator();
        if (operator == Operator.WHERE) {
            call.children().stream()
                    .skip(1)
                    .forEach(condition -> conditions.add(evaluator.applications.over(condition, elements)));
            return earlier;
        }
        SortKeys keys = new SortOperators(evaluator).keys(call.operand(1), elements, SortOperators.descends(operator));
        return SortOperators.isThenBy(operator) || keys.children().isEmpty() ? earlier.then(keys) : keys;
    }
}
