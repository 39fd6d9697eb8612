package dev.exprtree.engine;

import dev.exprtree.engine.run.Selection;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Filter;
import dev.exprtree.relation.Join;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Relation;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Finds the equalities that spare a join a scan but stand elsewhere in the query. Each only drops rows early: the term
 * that it comes from stays where it was written.
 */
final class JoinKeys {
    private JoinKeys() {}

    /** In {@code a.join(b, (x, y) -> true, Pair::new).where(p -> p.x().id() == p.y().id())}, hashes on the ids. */
    static Join withKeysOf(Collection<Lambda> filters, Join join) {
        Parameter left = HashJoinCode.nullable(join.condition(), 0);
        Parameter right = HashJoinCode.nullable(join.condition(), 1);
        Node condition = ParameterReplacer.bodyWith(join.condition(), left, right);
        if (join.kind() != Join.Kind.INNER || new Match(condition, right).isHashed()) {
            return join;
        }
        Node row = ParameterReplacer.bodyWith(join.result(), left, right);
        List<Node> terms = new ArrayList<>();
        for (Lambda filter : filters) {
            Parameter read = HashJoinCode.nullable(filter, 0);
            for (Node term : Conjuncts.of(ParameterReplacer.bodyWith(filter, read))) {
                terms.add(Trees.transform(term, node -> node == read ? Nodes.coerce(row, read.type()) : partOf(node)));
            }
        }
        // A term that reads an outer row would have the join run again for each.
        terms.removeIf(
                term -> !Match.mayHashEarly(term) || !List.of(left, right).containsAll(Parameters.freeIn(term)));
        if (!new Match(terms, right).isHashed()) {
            return join;
        }
        terms.add(condition);
        Lambda keyed = Nodes.lambda(Object.class, List.of(left, right), Conjuncts.and(terms));
        return new Join(join.kind(), join.left(), join.right(), keyed, join.result());
    }

    private static Node partOf(Node node) {
        if (node instanceof PropertyRead read && PreparedScalars.bare(read.target()) instanceof Construct built) {
            int position = built.structure().indexOf(read.property().name());
            return position < 0 ? node : PreparedScalars.as(built.values().get(position), node.type());
        }
        return node;
    }

    /** The left rows of a join. In a subquery, they are only those that can match for the outer row. */
    static RowFlow leftRows(Pipelines pipelines, Join join, CodeBlock state) {
        if (join.kind() != Join.Kind.INNER
                || !Parameters.freeIn(join.left()).isEmpty()
                || Parameters.freeIn(join).isEmpty()) {
            return pipelines.flow(join.left(), state);
        }
        Parameter left = HashJoinCode.nullable(join.condition(), 0);
        Parameter right = HashJoinCode.nullable(join.condition(), 1);
        List<Node> terms = Conjuncts.of(ParameterReplacer.bodyWith(join.condition(), left, right)).stream()
                .filter(Match::mayHashEarly)
                .toList();
        Filter ownKeys = filtered(join.left(), left, terms, right);
        if (isHashed(ownKeys)) {
            return pipelines.flow(ownKeys, state);
        }
        Filter partners = filtered(join.right(), right, terms, left);
        if (!isHashed(partners) || !new Match(terms, left).isHashed()) {
            return pipelines.flow(join.left(), state);
        }
        Lookup lookup = new Lookup(pipelines, join.left(), left, Conjuncts.and(terms), true, state);
        CodeBlock own = new CodeBlock();
        Parameter selection = own.let(Java.create(Selection.class));
        CodeBlock search = new CodeBlock();
        search.run(pipelines
                .flow(partners, search)
                .forEach(row -> Nodes.let(
                        right,
                        Nodes.coerce(row, right.type()),
                        lookup.candidates((rows, first) -> Java.call(selection, "add", rows, first)))));
        own.run(Java.when(lookup.hasRows(), search.end(Java.TRUE)));
        return RowFlow.of(own.end(Java.call(selection, "rowsOf", lookup.buckets())));
    }

    /** One side, under the terms that do not read the other. */
    private static Filter filtered(Relation rows, Parameter row, List<Node> terms, Parameter other) {
        List<Node> own = terms.stream()
                .filter(term -> !Parameters.freeIn(term).contains(other))
                .toList();
        return new Filter(rows, Nodes.lambda(Object.class, List.of(row), Conjuncts.and(own)));
    }

    /** Whether the filters at the end of a relation look its rows up by the outer row. */
    private static boolean isHashed(Filter filter) {
        Parameter row = HashJoinCode.nullable(filter.condition(), 0);
        Filters filters = Filters.of(filter);
        return Parameters.freeIn(filters.source()).isEmpty() && new Match(filters.on(row), row).isHashed();
    }
}
