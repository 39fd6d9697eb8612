package dev.exprtree.prepare.operators;

import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.relation.IsNull;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sees through what getters wrap or copy their collections in, for an operation that only reads the elements. */
public final class CollectionViews {
    private static final Set<String> UNMODIFIABLE =
            Set.of("unmodifiableCollection", "unmodifiableList", "unmodifiableSet");
    private static final Set<Class<?>> LISTS = Set.of(List.class, ArrayList.class, LinkedList.class);
    private static final Set<Class<?>> SETS = Set.of(Set.class, HashSet.class, LinkedHashSet.class);

    private CollectionViews() {}

    /** A forced collection with the same elements, in the same order if it has one. Its type may be another. */
    public static Node source(Node collection) {
        List<Node> guards = new ArrayList<>();
        Node source = within(collection, guards);
        // What is read from a null owner is null already.
        guards.removeIf(guard -> guard instanceof IsNull test && isReadFrom(source, Trees.uncast(test.operand())));
        if (guards.isEmpty()) {
            return source;
        }
        Node isAbsent = guards.stream().reduce(Nodes::or).orElseThrow();
        return Nodes.conditional(source.type(), List.of(isAbsent), List.of(new Null(source.type())), source);
    }

    /** The collection inside all views and guards. Adds the tests under which it is null instead. */
    private static Node within(Node collection, List<Node> guards) {
        Node node = Chains.asWritten(collection);
        if (node instanceof Conditional guard && guard.results().stream().allMatch(Null.class::isInstance)) {
            guards.addAll(guard.tests());
            return within(guard.otherwise(), guards);
        }
        Node viewed = viewedBy(node);
        return viewed == null ? collection : within(viewed, guards);
    }

    private static boolean isReadFrom(Node value, Node owner) {
        return Trees.uncast(value) instanceof PropertyRead read
                && Trees.uncast(read.target()).equals(owner);
    }

    /** The collection that a node wraps or copies; null if it does neither. */
    public static @Nullable Node viewedBy(Node node) {
        if (node.children().size() != 1) {
            return null;
        }
        Node operand = Chains.asWritten(node.children().get(0));
        Class<?> copier = node instanceof New ? node.type() : null;
        if (node instanceof Call call && call.target() == null) {
            Class<?> owner = call.method().getDeclaringClass();
            if (owner == Collections.class
                    && UNMODIFIABLE.contains(call.method().getName())) {
                return operand;
            }
            copier = call.method().getName().equals("copyOf") ? owner : null;
        }
        boolean keepsAll = copier != null
                && ((LISTS.contains(copier) && Collection.class.isAssignableFrom(operand.type()))
                        || (SETS.contains(copier) && Set.class.isAssignableFrom(operand.type())));
        return keepsAll ? operand : null;
    }
}
