package dev.exprtree.prepare;

import dev.exprtree.ExprException;
import dev.exprtree.backend.Bindings;
import dev.exprtree.capture.Lambdas;
import dev.exprtree.lower.Support;
import dev.exprtree.lower.Verbatim;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.New;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a query that do not depend on a row. Such a part is only marked at first, so that the largest one is
 * evaluated whole, into a slot, when something that does depend on a row needs it.
 */
final class KnownValues {
    private static final List<Class<?>> USED_UP_BY_A_ROW = List.of(
            BaseStream.class, Iterator.class, Appendable.class, java.util.regex.Matcher.class, StringJoiner.class);

    private enum State {
        NULL,
        FAILED,
        PRESENT
    }

    private record Failure(RuntimeException cause) {}

    private final Bindings bindings;
    private final Set<Node> marked = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<Node, Node> evaluated = new IdentityHashMap<>();
    private final Map<Integer, State> states = new HashMap<>();

    KnownValues(Bindings bindings) {
        this.bindings = bindings;
    }

    static boolean isLeaf(Node node) {
        return node instanceof Slot || node instanceof Constant || node instanceof Null || node instanceof Fail;
    }

    /** Whether a forced node is a value that is not null. */
    static boolean isPresent(Node node) {
        return node instanceof Slot || node instanceof Constant;
    }

    boolean isKnown(Node node) {
        if (node instanceof Deferred deferred) {
            return Parameters.freeIn(deferred.lambda).stream()
                    .map(deferred.environment::lookUp)
                    .allMatch(value ->
                            value instanceof Deferred ? isKnown(value) : isPresent(value) || isNullReference(value));
        }
        return isLeaf(node) || marked.contains(node);
    }

    private static boolean isNullReference(Node node) {
        return node instanceof Null && !node.type().isPrimitive();
    }

    boolean areKnown(List<Node> nodes) {
        return nodes.stream().allMatch(this::isKnown);
    }

    /** Marks an operation whose operands are all known, and which evaluates them all. */
    Node mark(Node node) {
        for (Node operand : node.children()) {
            if (operand instanceof Fail fail) {
                return new Fail(fail.failure(), node.type());
            }
        }
        marked.add(node);
        return node;
    }

    /** Takes the mark from a node that must be evaluated for each row after all. */
    Node forget(Node node) {
        marked.remove(node);
        return node;
    }

    /** Whether one value can serve every row. A new mutable object cannot, nor one that use changes. */
    static boolean isShareable(Node node) {
        Class<?> type = node.type();
        if (node instanceof New) {
            return type.isRecord() || ValueEquality.isValue(type) || type == java.math.MathContext.class;
        }
        return type != void.class
                && !(node instanceof NewArray || node instanceof Deferred)
                && USED_UP_BY_A_ROW.stream().noneMatch(kind -> kind.isAssignableFrom(type));
    }

    /** Evaluates a known node, once, to a slot that is not null, a constant, {@link Null} or {@link Fail}. */
    Node evaluate(Node node) {
        if (node instanceof Slot slot) {
            return slot.type().isPrimitive() ? slot : settle(slot, slot.type());
        } else if (isLeaf(node)) {
            return node;
        }
        Node result = evaluated.get(node);
        if (result == null) {
            result = node instanceof Convert convert ? retype(convert) : null;
            result = result != null ? result : run(node);
            evaluated.put(node, result);
        }
        return result;
    }

    /** Boxing, unboxing and casts that succeed need no code: a slot holds an object whatever its type. */
    private @Nullable Node retype(Convert convert) {
        Class<?> type = convert.type();
        if (type.isPrimitive() && convert.operand().type().isPrimitive()) {
            return null;
        }
        Node operand = evaluate(convert.operand());
        return operand instanceof Fail fail
                ? new Fail(fail.failure(), type)
                : operand instanceof Null ? new Null(type) : as(operand, type);
    }

    /** A present value with another static type; null if it is not of that type. */
    @Nullable
    Node as(Node present, Class<?> type) {
        Class<?> box = Types.box(type);
        if (present instanceof Constant constant) {
            return box.isInstance(constant.value()) ? Nodes.constant(constant.value(), type) : null;
        }
        Slot slot = (Slot) present;
        boolean fits = box.isAssignableFrom(Types.box(slot.type())) || bindings.decide(slot, box::isInstance);
        return fits ? new Slot(slot.index(), type) : null;
    }

    private Node run(Node node) {
        Node plain = Trees.transform(node, part -> {
            if (part instanceof Deferred deferred) {
                return new Verbatim(asWritten(deferred));
            }
            Node earlier = evaluated.get(part);
            return earlier != null && isPresent(earlier) ? earlier : part;
        });
        return attempt(node.type(), SlotFunctions.compile(plain));
    }

    private static Node asWritten(Deferred deferred) {
        List<Parameter> free = Parameters.freeIn(deferred.lambda);
        List<Node> values = free.stream()
                .map(deferred.environment::lookUp)
                .map(value -> value instanceof Deferred nested
                        ? asWritten(nested)
                        : value instanceof Null ? Nodes.constant(null, value.type()) : value)
                .toList();
        return ParameterReplacer.replace(deferred.lambda, free, values);
    }

    /** Computes a value now and in each execution. A failure is kept until a row reaches it. */
    Node attempt(Class<?> type, Function<@Nullable Object[], @Nullable Object> computation) {
        Slot slot = bindings.compute(type, values -> {
            try {
                return computation.apply(values);
            } catch (RuntimeException e) {
                return new Failure(e);
            }
        });
        return settle(slot, type);
    }

    private Node settle(Slot slot, Class<?> type) {
        int index = slot.index();
        State state = states.computeIfAbsent(
                index,
                unused -> bindings.decide(
                        slot,
                        value -> value == null ? State.NULL : value instanceof Failure ? State.FAILED : State.PRESENT));
        return switch (state) {
            case PRESENT -> slot;
            case NULL -> new Null(type);
            case FAILED ->
                new Fail(
                        bindings.compute(
                                RuntimeException.class,
                                values -> ((Failure) Objects.requireNonNull(values[index])).cause()),
                        type);
        };
    }

    /** A new slot for a value that cannot be null and cannot fail. */
    Slot compute(Class<?> type, Function<@Nullable Object[], Object> computation) {
        Slot slot = bindings.compute(type, computation);
        states.put(slot.index(), State.PRESENT);
        return slot;
    }

    /** Reads a present value in any execution. */
    static Function<@Nullable Object[], Object> reader(Node present) {
        if (present instanceof Constant constant) {
            Object value = Objects.requireNonNull(constant.value());
            return values -> value;
        }
        int index = ((Slot) present).index();
        return values -> Objects.requireNonNull(values[index]);
    }

    /** Asks something about a present value; the plan is then only used while the answer is the same. */
    <K> K decide(Node present, Function<Object, K> question) {
        return present instanceof Constant constant
                ? question.apply(Objects.requireNonNull(constant.value()))
                : bindings.decide((Slot) present, value -> question.apply(Objects.requireNonNull(value)));
    }

    /** A known condition as a constant, {@link Null} or {@link Fail}. */
    Node truth(Node condition) {
        Node value = evaluate(condition);
        return value instanceof Slot ? Nodes.constant(decide(value, Function.identity())) : value;
    }

    /** The template of a known function, query, ordering or aggregate, with slots for its values; null if it has none. */
    @Nullable
    Node expand(Node node) {
        if (!(evaluate(node) instanceof Slot slot)) {
            return null;
        }
        int index = slot.index();
        Slot closure = bindings.compute(
                Closure.class,
                values -> values[index] instanceof Closed closed
                        ? closed.closure()
                        : Lambdas.tryCapture(Objects.requireNonNull(values[index])));
        Optional<Shape> shape = bindings.decide(
                closure, value -> Optional.ofNullable((Closure) value).map(Closure::shape));
        return shape.isPresent() ? Slot.shift(shape.get().template(), bindings.spread(closure)) : null;
    }

    /** A slot for each element of a present list. There is a plan for each size. */
    List<Node> elementsOf(Node list) {
        Function<@Nullable Object[], Object> reader = reader(list);
        List<Node> elements = new ArrayList<>();
        for (int i = 0, size = decide(list, value -> ((List<?>) value).size()); i < size; i++) {
            int position = i;
            elements.add(bindings.compute(Object.class, values -> ((List<?>) reader.apply(values)).get(position)));
        }
        return elements;
    }

    /** Throws now what an evaluated node failed with, for a part that the query cannot do without. */
    void rethrow(Node evaluatedNode) {
        if (evaluatedNode instanceof Fail fail) {
            decide(fail.failure(), cause -> {
                throw cause instanceof ExprException refusal ? refusal : Support.failure((RuntimeException) cause);
            });
        }
    }
}
