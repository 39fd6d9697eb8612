package dev.exprtree.prepare.library;

import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.prepare.evaluate.Simplifier;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sees an {@code Optional} as a value that may be null: {@code ofNullable(x).orElse(y)} is {@code x == null ? y : x}. */
public final class OptionalCalls implements Rule<Call> {
    private static final Set<String> ENDS = Set.of(
            "isPresent",
            "isEmpty",
            "orElse",
            "orElseGet",
            "get",
            "getAsInt",
            "getAsLong",
            "getAsDouble",
            "orElseThrow");
    private static final Set<String> LINKS = Set.of("of", "ofNullable", "map", "filter", "flatMap", "or");
    private static final Method OR_ELSE = Types.method(Optional.class, "orElse", Object.class);

    private final Evaluator evaluator;
    private final StreamCalls collections;
    private final boolean followsChains;

    private OptionalCalls(Evaluator evaluator, StreamCalls collections, boolean followsChains) {
        this.evaluator = evaluator;
        this.collections = collections;
        this.followsChains = followsChains;
    }

    /** Leaves {@code flatMap} and {@code or} as calls: the optional that their function gives may come from anywhere. */
    public static OptionalCalls forJava(Evaluator evaluator, StreamCalls collections) {
        return new OptionalCalls(evaluator, collections, false);
    }

    public static OptionalCalls forTranslation(Evaluator evaluator, StreamCalls collections) {
        return new OptionalCalls(evaluator, collections, true);
    }

    /** Whether this is a link or an end that has a rule. */
    static boolean isKnown(Call call) {
        String name = call.method().getName();
        return isOptional(call.method().getDeclaringClass()) && (LINKS.contains(name) || isEnd(call));
    }

    private static boolean isEnd(Call call) {
        String name = call.method().getName();
        return ENDS.contains(name)
                && (!name.equals("orElseThrow") || call.arguments().isEmpty());
    }

    private static boolean isOptional(Class<?> type) {
        return type.getName().startsWith(Optional.class.getName());
    }

    /** As {@link #rewrite}, but only for a chain that starts at a query, which is a subquery even if it is known. */
    @Nullable
    Node onQuery(Call call) {
        Node start = call;
        while (start instanceof Call link
                && link.target() != null
                && isOptional(link.method().getDeclaringClass())) {
            start = link.target();
        }
        return (start != call && start instanceof Call first && Operator.of(first.method()) != null)
                ? rewrite(call)
                : null;
    }

    /** The result of a call that ends a chain; null if it is none, or the chain has a link that is not understood. */
    @Override
    public @Nullable Node rewrite(Call call) {
        String name = call.method().getName();
        Node optional = call.target();
        if (optional == null || !isOptional(call.method().getDeclaringClass()) || !isEnd(call)) {
            return null;
        }
        Node content = contentOf(optional);
        if (content == null) {
            return null;
        }
        Simplifier simplifier = evaluator.simplifier;
        if (name.startsWith("is")) {
            return name.equals("isEmpty") ? simplifier.isNull(content) : simplifier.not(simplifier.isNull(content));
        }
        return evaluator.applications.sharing(content, value -> {
            if (name.equals("orElse")) {
                return evaluator.applications.having(
                        call.arguments().get(0), fallback -> orElse(value, call.type(), () -> fallback));
            }
            return orElse(
                    value,
                    call.type(),
                    () -> call.arguments().isEmpty()
                            ? Nodes.throwing(
                                    Nodes.newObject(Types.constructor(NoSuchElementException.class), List.of()),
                                    call.type())
                            : evaluator.applications.apply(call.arguments().get(0)));
        });
    }

    /** The fallback is prepared only if the value may be null. */
    private Node orElse(Node value, Class<?> type, Supplier<Node> fallback) {
        Simplifier simplifier = evaluator.simplifier;
        Node absent = new Null(type);
        return simplifier.conditional(
                type,
                List.of(simplifier.isNull(value), absent, value),
                operand -> operand == absent
                        ? simplifier.convert(fallback.get(), type)
                        : operand == value ? simplifier.convert(value, type) : operand);
    }

    private @Nullable Node contentOf(Node optional) {
        if (optional instanceof Call call) {
            Operator operator = Operator.of(call.method());
            if (operator != null && evaluator.planner.hasSubqueries()) {
                return collections.aggregates.subquery(call, new OperatorCall(operator, call.children()));
            }
            Node content = call.method().getDeclaringClass() == Optional.class ? link(call) : collections.extreme(call);
            if (content != null) {
                return content;
            }
        }
        if (optional.type() != Optional.class || !evaluator.known.isKnown(optional)) {
            return null;
        }
        return evaluator.operation(
                Nodes.call(optional, OR_ELSE, new Null(Object.class)), List.of(optional, new Null(Object.class)));
    }

    /** {@code flatMap} or {@code or}, whose function gives another optional. */
    private @Nullable Node chained(Call call) {
        Simplifier simplifier = evaluator.simplifier;
        Node content = contentOf(call.children().get(0));
        Node value = content == null ? null : evaluator.force(content);
        if (value == null) {
            return null;
        }
        Node function = call.children().get(1);
        if (call.method().getName().equals("or")) {
            Node other = contentOf(evaluator.applications.apply(function));
            return other == null ? null : simplifier.conditional(simplifier.isNull(value), other, value);
        }
        Node next = value instanceof Null ? value : contentOf(evaluator.applications.apply(function, value));
        return next == null ? null : simplifier.unlessNull(value, simplifier.convert(next, Object.class));
    }

    private @Nullable Node link(Call call) {
        Simplifier simplifier = evaluator.simplifier;
        String name = call.method().getName();
        if (name.equals("of") || name.equals("ofNullable")) {
            return call.children().get(0);
        }
        if (name.equals("flatMap") || name.equals("or")) {
            return followsChains ? chained(call) : null;
        }
        Node content = (name.equals("map") || name.equals("filter"))
                ? contentOf(call.children().get(0))
                : null;
        if (content == null) {
            return null;
        }
        Node function = call.children().get(1);
        return evaluator.applications.sharing(content, value -> {
            if (value instanceof Null) {
                return value;
            }
            Node result = evaluator.applications.apply(function, value);
            return name.equals("map")
                    ? simplifier.unlessNull(value, simplifier.convert(result, Object.class))
                    : simplifier.conditional(
                            simplifier.and(simplifier.not(simplifier.isNull(value)), simplifier.isTrue(result)),
                            value,
                            new Null(value.type()));
        });
    }
}
