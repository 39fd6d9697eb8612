package dev.exprtree.engine;

import dev.exprtree.effects.Effects;
import dev.exprtree.engine.run.Backlog;
import dev.exprtree.engine.run.HashChains;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Source;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes the code that keeps the rows of a {@link Lookup} in a {@link Backlog} until their key is asked for. */
final class Deferral {
    private Deferral() {}

    /** Each key is read twice and before any guard, so it must be cheap and unable to throw. */
    static boolean suits(Relation rows, Parameter inner, Match match) {
        Filters filters = Filters.of(rows);
        return filters.source() instanceof Source
                && Parameters.freeIn(rows).isEmpty()
                && filters.conditions().stream()
                        .allMatch(condition -> inner.type()
                                .isAssignableFrom(
                                        HashJoinCode.nullable(condition, 0).type()))
                && !match.keys.isEmpty()
                && Stream.concat(match.innerKeys.stream(), match.outerKeys.stream())
                        .allMatch(key -> PreparedScalars.isPath(key) && Effects.isTotal(key))
                && match.outerGuards.stream().allMatch(Effects::isTotal)
                && ((filters.conditions().isEmpty() && match.innerGuards.isEmpty()) || runsNoUserCode(match));
    }

    /** A getter may be overridden, and it or a {@code hashCode} may throw for a row that a guard would reject. */
    private static boolean runsNoUserCode(Match match) {
        return match.keys.stream().allMatch(key -> ValueEquality.isValue(Types.box(key.type())))
                && match.innerKeys.stream()
                        .noneMatch(key -> Trees.contains(
                                key,
                                node -> node instanceof PropertyRead read
                                        && !read.target().type().isRecord()));
    }

    /** A plain tree for a backlog, which hands each row that passes the relation's filters to the code of {@code add}. */
    static Node backlog(Pipelines pipelines, Relation rows, Parameter inner, Match match, UnaryOperator<Node> add) {
        Filters filters = Filters.of(rows);
        Parameter row = Java.variable(Object.class);
        Node entrance = Nodes.lambda(
                Consumer.class, List.of(row), Nodes.and(Loops.TICK, filters.test(pipelines, row), add.apply(row)));
        // Look-ups of one collection by one key share its chains.
        List<Object> key = new ArrayList<>(match.keys);
        match.innerKeys.forEach(part -> key.add(Nodes.lambda(Object.class, List.of(inner), part)));
        return Java.create(
                Backlog.class,
                Objects.requireNonNull(((Source) filters.source()).data()),
                pipelines.shared(key, Java.create(IdentityHashMap.class)),
                chaining(inner, match),
                entrance);
    }

    private static Node chaining(Parameter inner, Match match) {
        Parameter source = Java.variable(Collection.class);
        CodeBlock block = new CodeBlock();
        Parameter chains = block.let(Java.create(HashChains.class, source));
        Parameter at = Java.variable(int.class);
        CodeBlock step = new CodeBlock();
        step.let(inner, Nodes.coerce(Java.call(chains, "row", at), inner.type()));
        step.run(Java.call(chains, "setHash", at, step.let(new TableCode(match.keys).hashOf(match.innerKeys))));
        block.run(Java.forEachBelow(block.let(Java.call(chains, "size")), at, step.end(Java.TRUE)));
        return Nodes.lambda(Function.class, List.of(source), block.end(Java.call(chains, "link")));
    }

    /** The statement that must precede a look-up of a key with this hash. */
    static Node admit(Node buckets, Node hash) {
        return Java.let(
                Java.call(buckets, "backlog"),
                backlog -> Java.when(
                        Java.call(backlog, "isWaiting"), Java.let(hash, known -> Java.call(backlog, "admit", known))));
    }
}
