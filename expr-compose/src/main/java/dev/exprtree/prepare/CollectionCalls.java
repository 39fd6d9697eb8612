package dev.exprtree.prepare;

import dev.exprtree.relation.Distinct;
import dev.exprtree.relation.Elements;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.Listing;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Project;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.Relation;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.BaseStream;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what lambdas ask of collections and their streams into subqueries, or into tests of each element. */
final class CollectionCalls {
    private static final Set<String> STAGES =
            Set.of("filter", "map", "mapToInt", "mapToLong", "mapToDouble", "mapToObj", "boxed", "distinct");
    private static final Map<String, Reducer> EXTREMES =
            Map.of("min", Reducer.MIN, "max", Reducer.MAX, "average", Reducer.AVERAGE);
    private static final Set<Class<?>> LISTING = Set.of(List.class, Set.class, Arrays.class, Stream.class);
    private static final Method ADD = Types.method(BigDecimal.class, "add", BigDecimal.class);

    private final Preparer preparer;

    CollectionCalls(Preparer preparer) {
        this.preparer = preparer;
    }

    /** The elements of {@code List.of(a, b)} and its kin, or of its stream; null for anything else. */
    static @Nullable List<Node> listed(Node node) {
        if (!(node instanceof Call call)) {
            return null;
        }
        String name = call.method().getName();
        if (call.target() != null) {
            return name.equals("stream") ? listed(call.children().get(0)) : null;
        } else if (!LISTING.contains(call.method().getDeclaringClass())
                || !(name.equals("of") || name.equals("asList"))) {
            return null;
        } else if (!call.method().isVarArgs()) {
            return call.arguments();
        }
        return (call.children().get(0) instanceof NewArray array && !array.isSized()) ? array.children() : null;
    }

    /** The result of a call on a collection or at the end of a stream; null if it stays a call. */
    @Nullable
    Node fold(Call call) {
        Node target = call.target();
        if (target == null) {
            return null;
        } else if (BaseStream.class.isAssignableFrom(call.method().getDeclaringClass())) {
            return streamEnd(call, target);
        } else if (!Collection.class.isAssignableFrom(call.method().getDeclaringClass())
                || !Types.isPlatform(call.method().getDeclaringClass())) {
            return null;
        } else if (call.method().getName().equals("contains")) {
            return contains(target, call.children().get(1));
        } else if (preparer.planner.runsJava() || !call.arguments().isEmpty()) {
            return null;
        }
        return switch (call.method().getName()) {
            case "size" ->
                overElements(target, rows -> preparer.simplifier.convert(new Reduce(Reducer.COUNT, rows), int.class));
            case "isEmpty" -> overElements(target, rows -> Nodes.not(new Reduce(Reducer.EXISTS, rows)));
            default -> null;
        };
    }

    private @Nullable Node contains(Node collection, Node candidate) {
        if (preparer.known.isKnown(collection)) {
            return preparer.equalities.contains(collection, candidate);
        }
        List<Node> listed = listed(collection);
        if (listed != null) {
            return preparer.applications.sharing(
                    candidate,
                    value -> preparer.simplifier.logical(
                            Logical.Operator.OR,
                            listed,
                            element -> preparer.equalities.equal(Equal.Nulls.SAME, element, value)));
        }
        if (!preparer.planner.hasSubqueries()
                || (preparer.planner.runsJava() && Set.class.isAssignableFrom(collection.type()))) {
            return null;
        }
        return overElements(collection, rows -> preparer.aggregations.contains(rows, candidate));
    }

    /** Asking anything of a null collection gives null. */
    private Node overElements(Node collection, Function<Relation, Node> question) {
        if (collection instanceof Listing listing) {
            return question.apply(listing.source());
        }
        return preparer.applications.sharing(collection, shared -> {
            if (shared instanceof Null || shared instanceof Fail) {
                return shared;
            }
            return preparer.simplifier.unlessNull(shared, question.apply(new Elements(shared, elementType(shared))));
        });
    }

    static Class<?> elementType(Node collection) {
        if (collection instanceof Listing listing) {
            return listing.source().rowType();
        } else if (collection instanceof Conditional guarded && guarded.otherwise() instanceof Listing listing) {
            return elementType(listing);
        }
        Class<?> type =
                collection instanceof PropertyRead read ? read.property().elementType() : null;
        return type != null ? type : Object.class;
    }

    private @Nullable Node streamEnd(Call call, Node stream) {
        String name = call.method().getName();
        AggregateOperators aggregations = preparer.aggregations;
        if (name.endsWith("Match")) {
            Node condition = call.children().get(1);
            List<Node> elements = unrolled(stream);
            Node some = elements != null
                    ? preparer.simplifier.logical(
                            Logical.Operator.OR, elements, element -> matches(name, condition, element))
                    : overStream(
                            stream,
                            condition,
                            rows -> name.equals("allMatch")
                                    ? preparer.simplifier.not(aggregations.all(rows, condition))
                                    : aggregations.any(rows, condition));
            return (some == null || name.equals("anyMatch")) ? some : preparer.simplifier.not(some);
        } else if (name.equals("toList") && !preparer.planner.runsJava() && !preparer.known.isKnown(stream)) {
            return overStream(stream, null, Listing::new);
        } else if (name.equals("count")) {
            return overStream(stream, null, rows -> new Reduce(Reducer.COUNT, rows));
        } else if (name.equals("sum") && !(preparer.planner.runsJava() && stream.type() == DoubleStream.class)) {
            // Memory leaves a DoubleStream to the JDK, whose sum is compensated.
            return overStream(stream, null, rows -> new Reduce(Reducer.SUM, rows));
        } else if (name.equals("reduce")
                && call.arguments().size() == 2
                && addsDecimals(call.children().get(2))) {
            Node start =
                    preparer.force(preparer.simplifier.convert(call.children().get(1), BigDecimal.class));
            return overStream(
                    stream,
                    null,
                    rows -> Nodes.call(
                            start, ADD, new Reduce(Reducer.SUM, preparer.relations.castTo(rows, BigDecimal.class))));
        }
        return null;
    }

    /** Whether the element settles the answer: it matches, or for {@code allMatch} it does not. */
    private Node matches(String end, Node condition, Node element) {
        Node matches = preparer.simplifier.isTrue(preparer.applications.apply(condition, element));
        return end.equals("allMatch") ? preparer.simplifier.not(matches) : matches;
    }

    private boolean addsDecimals(Node function) {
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
        boolean applies = reducer != null
                && stream != null
                && call.arguments().isEmpty()
                && BaseStream.class.isAssignableFrom(stream.type())
                && !(preparer.planner.runsJava() && stream.type() == DoubleStream.class);
        return applies
                ? overStream(call.children().get(0), null, rows -> new Reduce(Objects.requireNonNull(reducer), rows))
                : null;
    }

    /** The elements of a stream that is written out or, where the back end cannot loop over one, known. */
    private @Nullable List<Node> unrolled(Node stream) {
        if (!preparer.known.isKnown(stream)) {
            return listed(stream);
        } else if (preparer.planner.runsJava() || stream instanceof Slot || queryOf(stream) != null) {
            return null;
        }
        Node boxed = stream.type() == Stream.class
                ? stream
                : preparer.known.mark(Nodes.call(stream, Types.method(stream.type(), "boxed")));
        Node list =
                preparer.known.evaluate(preparer.known.mark(Nodes.call(boxed, Types.method(Stream.class, "toList"))));
        return KnownValues.isPresent(list) ? preparer.known.elementsOf(list) : null;
    }

    private static @Nullable Node startOf(Node stream) {
        if (!(stream instanceof Call call) || call.target() == null) {
            return null;
        } else if (BaseStream.class.isAssignableFrom(call.method().getDeclaringClass())) {
            return STAGES.contains(call.method().getName())
                    ? startOf(call.children().get(0))
                    : null;
        }
        Class<?> type = call.children().get(0).type();
        boolean starts = call.method().getName().equals("stream")
                && (Collection.class.isAssignableFrom(type) || Operators.class.isAssignableFrom(type));
        return starts ? call.target() : null;
    }

    private static @Nullable Node queryOf(Node stream) {
        Node start = startOf(stream);
        return (start != null && Operators.class.isAssignableFrom(start.type())) ? start : null;
    }

    private @Nullable Node overStream(Node stream, @Nullable Node condition, Function<Relation, Node> question) {
        Node start = startOf(stream);
        if (start == null
                || !preparer.planner.hasSubqueries()
                || !hasTrees(stream)
                || (condition != null && preparer.applications.function(condition) == null)) {
            return null;
        }
        return queryOf(stream) != null
                ? question.apply(stages(stream, preparer.relations.of(start)))
                : overElements(start, rows -> question.apply(stages(stream, rows)));
    }

    private boolean hasTrees(Node stream) {
        Call call = (Call) stream;
        return call.method().getName().equals("stream")
                || (call.arguments().stream().allMatch(function -> preparer.applications.function(function) != null)
                        && hasTrees(call.children().get(0)));
    }

    private Relation stages(Node stream, Relation start) {
        Call call = (Call) stream;
        String name = call.method().getName();
        if (name.equals("stream")) {
            return start;
        }
        Relation rows = stages(call.children().get(0), start);
        if (call.arguments().isEmpty()) {
            return name.equals("distinct") ? new Distinct(rows, null) : rows;
        }
        Lambda function = preparer.applications.over(call.children().get(1), rows);
        return name.equals("filter") ? RelationOperators.filter(rows, function) : new Project(rows, function);
    }
}
