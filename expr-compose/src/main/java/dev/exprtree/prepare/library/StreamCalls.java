package dev.exprtree.prepare.library;

import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Deferred;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.prepare.evaluate.Simplifier;
import dev.exprtree.prepare.operators.AggregateOperators;
import dev.exprtree.prepare.operators.CollectionViews;
import dev.exprtree.prepare.operators.RelationOperators;
import dev.exprtree.relation.Elements;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Operators;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the end of a stream over a collection or a query into a subquery, or into a test of each element. */
public abstract class StreamCalls implements Rule<Call> {
    static final Set<String> STAGES =
            Set.of("filter", "map", "mapToInt", "mapToLong", "mapToDouble", "mapToObj", "boxed", "distinct");
    private static final Map<String, Reducer> EXTREMES =
            Map.of("min", Reducer.MIN, "max", Reducer.MAX, "average", Reducer.AVERAGE);
    private static final Method ADD = Types.method(BigDecimal.class, "add", BigDecimal.class);

    final Evaluator evaluator;
    final AggregateOperators aggregates;
    private final RelationOperators relations;

    StreamCalls(Evaluator evaluator) {
        this.evaluator = evaluator;
        this.aggregates = new AggregateOperators(evaluator);
        this.relations = new RelationOperators(evaluator);
    }

    /** Whether the back end adds up this stream's numbers itself. */
    abstract boolean reduces(Node stream);

    /** The elements of a known stream, if each is to be tested on its own. */
    abstract @Nullable List<Node> elementsOfKnown(Node stream);

    /** Whether the back end takes the stages of {@link StreamStages} too. */
    abstract boolean takesEveryStage();

    /** The rows without those that equal an earlier one, as {@code Stream.distinct} has it. */
    abstract Relation distinct(Relation rows, Node written);

    @Override
    public @Nullable Node rewrite(Call call) {
        Node stream = call.target();
        if (stream == null || !Chains.isStream(call.method().getDeclaringClass())) {
            return null;
        }
        String name = call.method().getName();
        if (name.endsWith("Match")) {
            Node some = someSettles(stream, call.children().get(1), name.equals("allMatch"));
            return (some == null || name.equals("anyMatch")) ? some : evaluator.simplifier.not(some);
        } else if (name.equals("count")) {
            return overStream(stream, rows -> new Reduce(Reducer.COUNT, rows));
        } else if (name.equals("sum") && reduces(stream)) {
            return overStream(stream, rows -> new Reduce(Reducer.SUM, rows));
        } else if (name.equals("reduce")
                && call.arguments().size() == 2
                && addsDecimals(call.children().get(2))) {
            Node start =
                    evaluator.force(evaluator.simplifier.convert(call.children().get(1), BigDecimal.class));
            return overStream(
                    stream,
                    rows -> Nodes.call(start, ADD, new Reduce(Reducer.SUM, relations.castTo(rows, BigDecimal.class))));
        }
        return null;
    }

    /** Whether some element matches or, for {@code allMatch}, does not. */
    private @Nullable Node someSettles(Node stream, Node condition, boolean isAll) {
        Simplifier simplifier = evaluator.simplifier;
        List<Node> elements = !evaluator.known.isKnown(stream)
                ? unchanging(Chains.listed(stream))
                : queryOf(startOf(stream, false)) == null ? elementsOfKnown(stream) : null;
        if (elements != null) {
            return simplifier.logical(Logical.Operator.OR, elements, element -> {
                Node matches = simplifier.isTrue(evaluator.applications.apply(condition, element));
                return isAll ? simplifier.not(matches) : matches;
            });
        }
        return evaluator.applications.function(condition) == null
                ? null
                : overStream(
                        stream,
                        rows -> isAll
                                ? simplifier.not(aggregates.all(rows, condition))
                                : aggregates.any(rows, condition));
    }

    /** The elements, unless testing them one at a time would skip or reorder a write. */
    static @Nullable List<Node> unchanging(@Nullable List<Node> elements) {
        return (elements == null || elements.stream().anyMatch(element -> Effects.has(element, Effect.WRITES)))
                ? null
                : elements;
    }

    private static boolean addsDecimals(Node function) {
        if (!(function instanceof Deferred deferred)
                || deferred.lambda.parameters().size() != 2) {
            return false;
        }
        return deferred.lambda.body() instanceof Call add
                && add.method().equals(ADD)
                && add.children().get(0) == deferred.lambda.parameters().get(0)
                && add.children().get(1) == deferred.lambda.parameters().get(1);
    }

    /** The value inside the optional of a number stream's {@code min}, {@code max} or {@code average}; else null. */
    @Nullable
    Node extreme(Call call) {
        Reducer reducer = EXTREMES.get(call.method().getName());
        Node stream = call.target();
        return (reducer != null
                        && stream != null
                        && call.arguments().isEmpty()
                        && Chains.isStream(stream.type())
                        && reduces(stream))
                ? overStream(stream, rows -> new Reduce(reducer, rows))
                : null;
    }

    /** The {@code x} of {@code test ? null : x}; null for another conditional. */
    static @Nullable Node guarded(Conditional guard) {
        return (guard.tests().size() == 1 && guard.results().get(0) instanceof Null) ? guard.otherwise() : null;
    }

    Node underGuard(Conditional guard, Node answer) {
        return evaluator.simplifier.conditional(guard.tests().get(0), new Null(answer.type()), answer);
    }

    /** The body of a function that was passed to a factory. If that read a row, the function is prepared already. */
    static Node apply(Evaluator evaluator, Node function, Node... arguments) {
        if (!(function instanceof Lambda prepared)) {
            return evaluator.applications.apply(function, arguments);
        }
        List<Node> converted = new ArrayList<>();
        for (Parameter parameter : prepared.parameters()) {
            converted.add(evaluator.simplifier.convert(arguments[converted.size()], parameter.type()));
        }
        return ParameterReplacer.replace(prepared.body(), prepared.parameters(), converted);
    }

    /** Asking anything of a null collection gives null. */
    Node overElements(Node written, Function<Relation, Node> question) {
        Node collection = evaluator.planner.runsJava() ? written : CollectionViews.source(evaluator.force(written));
        if (Trees.uncast(collection) instanceof Listing listing) {
            return question.apply(listing.source());
        } else if (Trees.uncast(collection) instanceof Conditional guard && guarded(guard) instanceof Listing listing) {
            return underGuard(guard, question.apply(listing.source()));
        }
        return evaluator.applications.sharing(collection, shared -> {
            if (shared instanceof Null || shared instanceof Fail) {
                return shared;
            }
            return evaluator.simplifier.unlessNull(
                    shared, question.apply(new Elements(shared, Elements.typeIn(shared))));
        });
    }

    /** The collection or query that a stream is of; null if a stage on the way has no rule. */
    static @Nullable Node startOf(Node stream, boolean everyStage) {
        if (!(stream instanceof Call call) || call.target() == null) {
            return null;
        } else if (Chains.isStream(call.method().getDeclaringClass())) {
            String name = call.method().getName();
            return (STAGES.contains(name) || (everyStage && StreamStages.NAMES.contains(name)))
                    ? startOf(call.children().get(0), everyStage)
                    : null;
        }
        return startsAStream(call) ? call.target() : null;
    }

    static boolean startsAStream(Call call) {
        Class<?> owner = call.method().getDeclaringClass();
        return call.method().getName().equals("stream")
                && call.children().size() == 1
                && call.target() != null
                && ((Collection.class.isAssignableFrom(owner) && Types.isPlatform(owner))
                        || Operators.class.isAssignableFrom(owner));
    }

    static @Nullable Node queryOf(@Nullable Node start) {
        return (start != null && Operators.class.isAssignableFrom(start.type())) ? start : null;
    }

    @Nullable
    Node overStream(Node stream, Function<Relation, Node> question) {
        Node start = startOf(stream, takesEveryStage());
        if (start == null || !evaluator.planner.hasSubqueries() || !hasTrees(stream)) {
            return null;
        }
        return queryOf(start) != null
                ? question.apply(stages(stream, relations.of(start)))
                : overElements(start, rows -> question.apply(stages(stream, rows)));
    }

    private boolean hasTrees(Node stream) {
        Call call = (Call) stream;
        boolean takesFunctions =
                !Set.of("sorted", "skip", "limit").contains(call.method().getName());
        return startsAStream(call)
                || (call.arguments().stream()
                                .allMatch(function ->
                                        !takesFunctions || evaluator.applications.function(function) != null)
                        && hasTrees(call.children().get(0)));
    }

    private Relation stages(Node stream, Relation start) {
        Call call = (Call) stream;
        if (startsAStream(call)) {
            return start;
        }
        String name = call.method().getName();
        Relation rows = stages(call.children().get(0), start);
        if (StreamStages.NAMES.contains(name)) {
            return new StreamStages(evaluator, this).after(rows, call);
        } else if (call.arguments().isEmpty()) {
            return name.equals("distinct") ? distinct(rows, call) : rows;
        }
        Lambda function = evaluator.applications.over(call.children().get(1), rows);
        return name.equals("filter") ? RelationOperators.filter(rows, function) : new Project(rows, function);
    }
}
