package dev.exprtree.engine;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.effects.Immutables;
import dev.exprtree.lower.Verbatim;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.OverrideGuard;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Source;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Rewriter;
import dev.exprtree.types.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Turns each subquery into a function that is made once for an execution, and takes what the subquery reads from outer
 * rows. One that reads nothing runs once, and an aggregate runs once for each distinct set of arguments.
 */
final class SubqueryCode extends Rewriter {
    private final Pipelines pipelines;

    /** The variables around a subquery whose objects may change before or while it runs. */
    private final Set<Parameter> changing = Parameters.newSet();

    private SubqueryCode(Pipelines pipelines) {
        this.pipelines = pipelines;
    }

    static boolean isSubquery(Node node) {
        return node instanceof Reduce || node instanceof Listing;
    }

    /** The prepared scalar with a call in place of each subquery. */
    static Node replace(Pipelines pipelines, Node scalar) {
        return new SubqueryCode(pipelines).rewrite(scalar);
    }

    @Override
    public Node visitNode(Node node) {
        return isSubquery(node) ? Nodes.convert(call(node), node.type()) : super.visitNode(node);
    }

    @Override
    public Node visitLet(Let let) {
        if (Trees.contains(let, SubqueryCode::isSubquery) && Effects.has(let, Effect.WRITES)) {
            for (int i = 0; i < let.variables().size(); i++) {
                if (Effects.has(OverrideGuard.withoutOverrides(let.values().get(i)), Effect.CREATES, Effect.WRITES)
                        && !Immutables.includes(let.variables().get(i).type())) {
                    changing.add(let.variables().get(i));
                }
            }
        }
        return super.visitLet(let);
    }

    private Node call(Node subquery) {
        OuterReads reads = new OuterReads(Parameters.freeIn(subquery), changing);
        Node closed = reads.rewrite(ParameterReplacer.replace(subquery, List.of(), List.of()));
        Node body = closed instanceof Listing listing
                ? pipelines.list(listing.source())
                : Aggregation.reduce(pipelines, (Reduce) closed);
        if (reads.parameters.isEmpty()) {
            return pipelines.once(closed, pipelines.execution(), body);
        }
        List<Parameter> parameters = List.copyOf(reads.parameters.values());
        List<Node> arguments = List.copyOf(reads.parameters.keySet());
        if (subquery instanceof Reduce reduce && isWorthRemembering(reduce, arguments)) {
            body = remembered(parameters, body);
        }
        if (parameters.size() <= 2) {
            Class<?> type = parameters.size() == 1 ? Function.class : BiFunction.class;
            Parameter function = pipelines.execution().let(Nodes.lambda(type, parameters, body));
            return Java.call(function, "apply", arguments.toArray(new Node[0]));
        }
        Parameter packed = Java.variable(Object[].class);
        CodeBlock unpacking = new CodeBlock();
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            unpacking.let(parameter, Nodes.convert(Nodes.index(packed, Nodes.constant(i)), parameter.type()));
        }
        Parameter function =
                pipelines.execution().let(Nodes.lambda(Function.class, List.of(packed), unpacking.end(body)));
        List<Node> boxed =
                arguments.stream().map(read -> Nodes.coerce(read, Object.class)).toList();
        return Java.call(function, "apply", Nodes.array(Object[].class, boxed));
    }

    /** Without this, comparing each row with the average of its group would take time quadratic in the group. */
    private static boolean isWorthRemembering(Reduce reduce, List<Node> arguments) {
        boolean readsWholeRow =
                arguments.stream().anyMatch(read -> read instanceof Parameter && !ValueEquality.isPlain(read.type()));
        return reduce.reducer() != Reducer.EXISTS && !readsWholeRow && Trees.contains(reduce, Source.class::isInstance);
    }

    private Node remembered(List<Parameter> parameters, Node body) {
        TableCode table = new TableCode(parameters.stream()
                .map(parameter -> new TableCode.Key(Types.unbox(parameter.type()), Sameness.EXACT, false))
                .toList());
        Cell answer = table.cell(Object.class);
        table.declareIn(pipelines.execution());
        return table.enter(
                List.copyOf(parameters),
                isNew -> Java.then(Java.when(isNew, Java.let(body, answer::set)), answer.get()));
    }

    /** Replaces each path from an outer row, such as {@code c.address().city()}, by a parameter. */
    private static final class OuterReads extends Rewriter {
        final Map<Node, Parameter> parameters = new LinkedHashMap<>();
        private final Set<Parameter> outer = Parameters.newSet();
        private final Set<Parameter> changing;

        OuterReads(List<Parameter> outer, Set<Parameter> changing) {
            this.changing = changing;
            this.outer.addAll(outer);
        }

        @Override
        public Node visitNode(Node node) {
            Node root = node;
            while (root instanceof PropertyRead read) {
                root = PreparedScalars.bare(read.target());
            }
            if (root instanceof Parameter parameter
                    && outer.contains(parameter)
                    && (node == root || !changing.contains(parameter))) {
                Parameter boxed = parameters.computeIfAbsent(node, path -> Java.variable(Types.box(path.type())));
                // The analysis of effects takes verbatim code for unknown, so nothing is moved past it.
                return changing.contains(parameter) ? new Verbatim(boxed) : Nodes.convert(boxed, node.type());
            }
            return super.visitNode(node);
        }
    }
}
