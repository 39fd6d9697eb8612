package dev.exprtree.prepare;

import dev.exprtree.relation.Null;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sees an {@code Optional} as a value that may be null: {@code ofNullable(x).orElse(y)} is {@code x == null ? y : x}. */
final class OptionalCalls {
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
    private static final Method OR_ELSE = Types.method(Optional.class, "orElse", Object.class);

    private final Preparer preparer;
    private final CollectionCalls collections;

    OptionalCalls(Preparer preparer, CollectionCalls collections) {
        this.preparer = preparer;
        this.collections = collections;
    }

    private static boolean isOptional(Class<?> type) {
        return type.getName().startsWith(Optional.class.getName());
    }

    /** As {@link #fold}, but only for a chain that starts at a query, which is a subquery even if it is known. */
    @Nullable
    Node onQuery(Call call) {
        Node start = call;
        while (start instanceof Call link
                && link.target() != null
                && isOptional(link.method().getDeclaringClass())) {
            start = link.target();
        }
        return (start != call && start instanceof Call first && Operator.of(first.method()) != null)
                ? fold(call)
                : null;
    }

    /** The result of a call that ends a chain; null if it is none, or the chain has a link that is not understood. */
    @Nullable
    Node fold(Call call) {
        String name = call.method().getName();
        Node optional = call.target();
        if (optional == null
                || !isOptional(call.method().getDeclaringClass())
                || !ENDS.contains(name)
                || (name.equals("orElseThrow") && !call.arguments().isEmpty())) {
            return null;
        }
        Node content = contentOf(optional);
        if (content == null) {
            return null;
        }
        Simplifier simplifier = preparer.simplifier;
        if (name.startsWith("is")) {
            return name.equals("isEmpty") ? simplifier.isNull(content) : simplifier.not(simplifier.isNull(content));
        }
        return preparer.applications.sharing(
                content,
                value -> simplifier.conditional(
                        call.type(),
                        List.of(simplifier.isNull(value), call, value),
                        operand -> operand == call
                                ? simplifier.convert(fallback(call), call.type())
                                : operand == value ? simplifier.convert(value, call.type()) : operand));
    }

    private Node fallback(Call call) {
        if (call.arguments().isEmpty()) {
            try {
                return Nodes.throwing(
                        Nodes.newObject(NoSuchElementException.class.getConstructor(), List.of()), call.type());
            } catch (NoSuchMethodException e) {
                throw new LinkageError("NoSuchElementException()", e);
            }
        }
        Node argument = call.arguments().get(0);
        return call.method().getName().equals("orElse") ? argument : preparer.applications.apply(argument);
    }

    private @Nullable Node contentOf(Node optional) {
        if (optional instanceof Call call) {
            Operator operator = Operator.of(call.method());
            if (operator != null && preparer.planner.hasSubqueries()) {
                return preparer.aggregations.subquery(call, new OperatorCall(operator, call.children()));
            }
            Node content = call.method().getDeclaringClass() == Optional.class ? link(call) : collections.extreme(call);
            if (content != null) {
                return content;
            }
        }
        if (optional.type() != Optional.class || !preparer.known.isKnown(optional)) {
            return null;
        }
        return preparer.known.mark(Nodes.call(optional, OR_ELSE, new Null(Object.class)));
    }

    /** {@code flatMap} or {@code or}, whose function gives another optional. */
    private @Nullable Node chained(Call call) {
        Simplifier simplifier = preparer.simplifier;
        Node content = contentOf(call.children().get(0));
        Node value = content == null ? null : preparer.force(content);
        if (value == null) {
            return null;
        }
        Node function = call.children().get(1);
        if (call.method().getName().equals("or")) {
            Node other = contentOf(preparer.applications.apply(function));
            return other == null ? null : simplifier.conditional(simplifier.isNull(value), other, value);
        }
        Node next = value instanceof Null ? value : contentOf(preparer.applications.apply(function, value));
        return next == null ? null : simplifier.unlessNull(value, simplifier.convert(next, Object.class));
    }

    private @Nullable Node link(Call call) {
        Simplifier simplifier = preparer.simplifier;
        String name = call.method().getName();
        if (name.equals("of") || name.equals("ofNullable")) {
            return call.children().get(0);
        }
        if (name.equals("flatMap") || name.equals("or")) {
            // Memory calls these: the Optional that their function gives may come from anywhere.
            return preparer.planner.runsJava() ? null : chained(call);
        }
        Node content = (name.equals("map") || name.equals("filter"))
                ? contentOf(call.children().get(0))
                : null;
        if (content == null) {
            return null;
        }
        Node function = call.children().get(1);
        return preparer.applications.sharing(content, value -> {
            if (value instanceof Null) {
                return value;
            }
            Node result = preparer.applications.apply(function, value);
            return name.equals("map")
                    ? simplifier.unlessNull(value, simplifier.convert(result, Object.class))
                    : simplifier.conditional(
                            simplifier.and(simplifier.not(simplifier.isNull(value)), simplifier.isTrue(result)),
                            value,
                            new Null(value.type()));
        });
    }
}
