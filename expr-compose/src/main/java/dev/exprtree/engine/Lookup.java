package dev.exprtree.engine;

import dev.exprtree.engine.run.Buckets;
import dev.exprtree.lower.Lowering;
import dev.exprtree.relation.Relation;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.List;

/** The rows of a relation hashed for a {@link Match}: the inner side of a join, or of a correlated subquery. */
final class Lookup {
    private final Pipelines pipelines;
    private final Parameter inner;
    private final Match match;
    private final TableCode keys;

    /** A plain tree for the {@link Buckets}, which are filled when first read. */
    final Node buckets;

    /** The condition reads the inner row through the parameter. Rows that cannot match are kept only on request. */
    Lookup(Pipelines pipelines, Relation rows, Parameter inner, Node condition, boolean keepsAll, Block state) {
        this.pipelines = pipelines;
        this.inner = inner;
        this.match = new Match(condition, inner);
        this.keys = new TableCode(match.keys);
        this.buckets = pipelines.once(rows, state, fill(rows, keepsAll));
    }

    private Node fill(Relation rows, boolean keepsAll) {
        Block state = new Block();
        keys.declareIn(state);
        Parameter filled = state.let(Java.create(Buckets.class, keys.table, Nodes.constant(keepsAll)));
        Node entry = Nodes.conditional(
                all(match.innerGuards), keys.findOrAdd(replaced(match.innerKeys)), Nodes.constant(-1));
        state.run(pipelines
                .flow(rows, state)
                .forEach(row -> Java.let(on(row, entry), key -> Java.call(filled, "add", key, row))));
        return state.end(filled);
    }

    /** The position of the first candidate for the outer values in scope, or 0. */
    Node first(Node filled) {
        Node entry = Nodes.let(keys.table, Java.call(filled, "keys"), keys.find(replaced(match.outerKeys)));
        return Nodes.conditional(
                Nodes.and(Java.call(filled, "hasKeys"), all(match.outerGuards)),
                Java.let(entry, key -> Java.call(filled, "first", key)),
                Nodes.constant(0));
    }

    /** Whether a candidate does match. */
    Node matches(Node row) {
        return match.residue.isEmpty() ? Java.TRUE : on(row, all(match.residue));
    }

    private Node on(Node row, Node body) {
        return Nodes.let(inner, Nodes.coerce(row, inner.type()), body);
    }

    private Node all(List<Node> terms) {
        List<Node> conditions = replaced(terms).stream()
                .map(term -> Nodes.coerce(term, boolean.class))
                .toList();
        return Lowering.whenTrue(Nodes.logical(Logical.Operator.AND, conditions));
    }

    private List<Node> replaced(List<Node> terms) {
        return terms.stream().map(term -> Subqueries.replace(pipelines, term)).toList();
    }
}
