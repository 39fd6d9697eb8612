package dev.exprtree.engine;

import dev.exprtree.engine.run.Buckets;
import dev.exprtree.engine.run.MergedChains;
import dev.exprtree.lower.Lowering;
import dev.exprtree.relation.Relation;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** The rows of a relation hashed for a {@link Match}: the inner side of a join, or of a correlated subquery. */
final class Lookup {
    private final Pipelines pipelines;
    private final Parameter inner;
    private final Match match;
    /** One for the match, or one for each of its alternatives. */
    private final List<Hashing> hashings;

    /** A plain tree for the {@link Buckets} of each hashing, which are filled when first read. */
    private final Node filled;

    private final boolean defers;

    private record Hashing(Match match, TableCode keys) {}

    /** The condition reads the inner row through the parameter. On request all rows are kept, in their order. */
    Lookup(Pipelines pipelines, Relation rows, Parameter inner, Node condition, boolean keepsAll, CodeBlock state) {
        this.pipelines = pipelines;
        this.inner = inner;
        this.match = new Match(condition, inner);
        List<Match> alternatives = match.alternatives();
        this.hashings = (alternatives.isEmpty() ? List.of(match) : alternatives)
                .stream()
                        .map(each -> new Hashing(each, new TableCode(each.keys)))
                        .toList();
        this.defers = !keepsAll && Deferral.suits(rows, inner, match);
        // Alternatives keep every row, so that a position means the same in all.
        this.filled = pipelines.once(rows, state, fill(rows, keepsAll || !alternatives.isEmpty()));
    }

    private Node fill(Relation rows, boolean keepsAll) {
        CodeBlock state = new CodeBlock();
        List<Node> buckets = new ArrayList<>();
        for (Hashing hashing : hashings) {
            hashing.keys.declareIn(state);
            buckets.add(state.let(Java.create(Buckets.class, hashing.keys.table, Nodes.constant(keepsAll))));
        }
        if (defers) {
            Node backlog = Deferral.backlog(pipelines, rows, inner, match, row -> add(row, buckets));
            state.run(Java.call(buckets.get(0), "await", backlog));
        } else {
            state.run(pipelines.flow(rows, state).forEach(row -> add(row, buckets)));
        }
        return state.end(buckets.size() == 1 ? buckets.get(0) : Nodes.array(Buckets[].class, buckets));
    }

    private Node add(Node row, List<Node> buckets) {
        CodeBlock adding = new CodeBlock();
        adding.let(inner, Nodes.coerce(row, inner.type()));
        Parameter passes = adding.let(all(match.innerGuards));
        for (int i = 0; i < hashings.size(); i++) {
            Match own = hashings.get(i).match;
            Parameter entry = adding.let(Nodes.conditional(
                    own == match ? passes : Nodes.and(passes, all(own.innerGuards)),
                    hashings.get(i).keys.findOrAdd(replaced(own.innerKeys)),
                    Nodes.constant(-1)));
            adding.run(Java.call(buckets.get(i), "add", entry, row));
        }
        return adding.end(Java.TRUE);
    }

    /** A plain tree for {@link Buckets} that give each position its row. */
    Node buckets() {
        return buckets(0);
    }

    private Node buckets(int hashing) {
        return hashings.size() == 1 ? filled : Nodes.index(filled, Nodes.constant(hashing));
    }

    /** A plain condition: whether any row could match. */
    Node hasRows() {
        return Nodes.logical(
                Logical.Operator.OR,
                IntStream.range(0, hashings.size())
                        .mapToObj(i -> Java.call(buckets(i), "hasKeys"))
                        .toList());
    }

    /** Gives the body the {@link Candidates} for the outer values in scope, and the position of the first, or 0. */
    Node candidates(BinaryOperator<Node> body) {
        CodeBlock block = new CodeBlock();
        Parameter all = block.let(filled);
        if (defers) {
            block.run(Deferral.admit(all, hashings.get(0).keys.hashOf(match.outerKeys)));
        }
        if (hashings.size() == 1) {
            return block.end(body.apply(all, block.let(first(hashings.get(0), all, Java.TRUE))));
        }
        // A guard that may throw is not tested where there is no row to test it on.
        Parameter passes = block.let(Nodes.and(hasRows(), all(match.outerGuards)));
        List<Node> firsts = new ArrayList<>();
        for (Hashing hashing : hashings) {
            Parameter own = block.let(Nodes.index(all, Nodes.constant(firsts.size())));
            firsts.add(block.let(first(hashing, own, passes)));
        }
        Parameter merged = block.let(Java.create(MergedChains.class, all, Nodes.array(int[].class, firsts)));
        return block.end(body.apply(merged, block.let(Java.call(merged, "next", Nodes.constant(0)))));
    }

    private Node first(Hashing hashing, Node buckets, Node passes) {
        TableCode keys = hashing.keys;
        Node entry = Nodes.let(keys.table, Java.call(buckets, "keys"), keys.find(replaced(hashing.match.outerKeys)));
        return Nodes.conditional(
                Nodes.and(passes, Java.call(buckets, "hasKeys"), all(hashing.match.outerGuards)),
                Java.let(entry, key -> Java.call(buckets, "first", key)),
                Nodes.constant(0));
    }

    /** Whether a candidate does match. */
    Node matches(Node row) {
        return match.residue.isEmpty()
                ? Java.TRUE
                : Nodes.let(inner, Nodes.coerce(row, inner.type()), all(match.residue));
    }

    private Node all(List<Node> terms) {
        return Lowering.whenTrue(Conjuncts.and(replaced(terms)));
    }

    private List<Node> replaced(List<Node> terms) {
        return terms.stream().map(term -> SubqueryCode.replace(pipelines, term)).toList();
    }
}
