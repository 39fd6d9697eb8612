package dev.exprtree.prepare.evaluate;

import dev.exprtree.ExprException;
import dev.exprtree.backend.Bindings;
import dev.exprtree.capture.Lambdas;
import dev.exprtree.lower.SlotFunctions;
import dev.exprtree.lower.Support;
import dev.exprtree.lower.Verbatim;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Throw;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a query that do not depend on a row. Such a part is left as it is at first, so that the largest one is
 * evaluated whole, into a slot, when something that does depend on a row needs it.
 */
public final class KnownValues {

    private enum State {
        NULL,
        FAILED,
        PRESENT
    }

    private record Failure(Throwable cause) {}

    private final Bindings bindings;
    private final Map<Node, Boolean> answers = new IdentityHashMap<>();
    private final Map<Node, Node> evaluated = new IdentityHashMap<>();
    private final Map<Integer, State> states = new HashMap<>();

    private final RootLocale rootLocale;
    private BiConsumer<Node, Node> watcher = (operation, value) -> {};

    /** @param inJava makes an evaluator with these values that leaves calls to Java, whatever the back end */
    public KnownValues(Bindings bindings, Function<KnownValues, Evaluator> inJava) {
        this.bindings = bindings;
        this.rootLocale = new RootLocale(this, () -> inJava.apply(this));
    }

    /** Reports each operation that is evaluated, with its value. */
    void reportTo(BiConsumer<Node, Node> listener) {
        watcher = listener;
    }

    public static boolean isLeaf(Node node) {
        return node instanceof Slot || node instanceof Constant || node instanceof Null || node instanceof Fail;
    }

    /** Whether a forced node is a value that is not null. */
    public static boolean isPresent(Node node) {
        return node instanceof Slot || node instanceof Constant;
    }

    public boolean isKnown(Node node) {
        if (isLeaf(node)) {
            return true;
        } else if (!(node instanceof Deferred) && !evaluatesAllItsOperands(node)) {
            return false;
        }
        Boolean answer = answers.get(node);
        if (answer == null) {
            answer = node instanceof Deferred function ? capturesOnlyValues(function) : areKnown(node.children());
            answers.put(node, answer);
        }
        return answer;
    }

    private static boolean evaluatesAllItsOperands(Node node) {
        return node instanceof Extension
                ? node instanceof Exposed || node instanceof Equal || node instanceof PropertyRead
                : !(node instanceof Parameter
                        || node instanceof Lambda
                        || node instanceof Let
                        || node instanceof Logical
                        || node instanceof Conditional
                        || node instanceof Throw);
    }

    private boolean capturesOnlyValues(Deferred function) {
        return function.capturedValues().stream()
                .allMatch(value ->
                        value instanceof Deferred ? isKnown(value) : isPresent(value) || isNullReference(value));
    }

    private static boolean isNullReference(Node node) {
        return node instanceof Null && !node.type().isPrimitive();
    }

    public boolean areKnown(List<Node> nodes) {
        for (Node node : nodes) {
            if (!isKnown(node)) {
                return false;
            }
        }
        return true;
    }

    /** Evaluates a known node, once, to a slot that is not null, a constant, {@link Null} or {@link Fail}. */
    public Node evaluate(Node node) {
        if (node instanceof Slot slot) {
            return slot.type().isPrimitive() ? slot : settle(slot, slot.type());
        } else if (isLeaf(node)) {
            return node;
        } else if (node instanceof Exposed exposed) {
            return evaluate(exposed.object());
        }
        Node result = evaluated.get(node);
        if (result == null) {
            result = node instanceof Convert convert ? retype(convert) : null;
            result = result != null ? result : run(node);
            evaluated.put(node, result);
            watcher.accept(node, result);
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
    public @Nullable Node as(Node present, Class<?> type) {
        Class<?> box = Types.box(type);
        if (present instanceof Constant constant) {
            return box.isInstance(constant.value()) ? Nodes.constant(constant.value(), type) : null;
        }
        Slot slot = (Slot) present;
        boolean fits = box.isAssignableFrom(Types.box(slot.type())) || bindings.decide(slot, box::isInstance);
        return fits ? new Slot(slot.index(), type) : null;
    }

    private Node run(Node node) {
        Class<?> type = node.type() == void.class ? boolean.class : node.type();
        return attempt(type, SlotFunctions.compile(EachRow.unmarked(code(node))));
    }

    /** A known part as prepared code, which reads what has been evaluated already. */
    Node code(Node part) {
        Node earlier = evaluated.get(part);
        if (earlier != null && isPresent(earlier)) {
            return earlier;
        }
        Node opened = rootLocale.opened(part);
        if (opened != null) {
            return opened;
        } else if (part instanceof Deferred function) {
            return new Verbatim(function.asWritten());
        } else if (part instanceof Exposed exposed) {
            return code(exposed.object());
        }
        List<Node> operands = new ArrayList<>(part.children().size());
        for (Node operand : part.children()) {
            operands.add(code(operand));
        }
        return part.withChildren(operands);
    }

    /** Computes a value now and in each execution. A failure is kept until a row reaches it. */
    Node attempt(Class<?> type, Function<@Nullable Object[], @Nullable Object> computation) {
        Slot slot = bindings.compute(type, values -> {
            try {
                return computation.apply(values);
            } catch (Throwable e) {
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
                                Throwable.class, values -> ((Failure) Objects.requireNonNull(values[index])).cause()),
                        type);
        };
    }

    /** A new slot for a value that cannot be null and cannot fail. */
    public Slot compute(Class<?> type, Function<@Nullable Object[], Object> computation) {
        Slot slot = bindings.compute(type, computation);
        states.put(slot.index(), State.PRESENT);
        return slot;
    }

    /** Reads a present value in any execution. */
    public static Function<@Nullable Object[], Object> reader(Node present) {
        if (present instanceof Constant constant) {
            Object value = Objects.requireNonNull(constant.value());
            return values -> value;
        }
        int index = ((Slot) present).index();
        return values -> Objects.requireNonNull(values[index]);
    }

    /** Asks something about a present value; the plan is then only used while the answer is the same. */
    public <K> K decide(Node present, Function<Object, K> question) {
        return present instanceof Constant constant
                ? question.apply(Objects.requireNonNull(constant.value()))
                : bindings.decide((Slot) present, value -> question.apply(Objects.requireNonNull(value)));
    }

    /** A known condition as a constant, {@link Null} or {@link Fail}. */
    Node truth(Node condition) {
        Node value = evaluate(condition);
        return value instanceof Slot ? Nodes.constant(decide(value, Function.identity())) : value;
    }

    /** The template of a known function, query, ordering or aggregate, with slots for its values; null if it has none. A function is taken as a call of the given method runs it. */
    public @Nullable Node expand(Node node, @Nullable Method called) {
        if (!(evaluate(node) instanceof Slot slot)) {
            return null;
        }
        int index = slot.index();
        Slot closure =
                bindings.compute(Closure.class, values -> closureOf(Objects.requireNonNull(values[index]), called));
        Optional<Shape> shape = bindings.decide(
                closure, value -> Optional.ofNullable((Closure) value).map(Closure::shape));
        return shape.isPresent() ? Slot.shift(shape.get().template(), bindings.spread(closure)) : null;
    }

    private static @Nullable Closure closureOf(Object value, @Nullable Method called) {
        if (called != null) {
            return Lambdas.tryCapture(value, called);
        }
        return value instanceof Closed closed ? closed.closure() : Lambdas.tryCapture(value);
    }

    /** A slot for each element of a present list. There is a plan for each size. */
    public List<Node> elementsOf(Node list) {
        Function<@Nullable Object[], Object> reader = reader(list);
        List<Node> elements = new ArrayList<>();
        for (int i = 0, size = decide(list, value -> ((List<?>) value).size()); i < size; i++) {
            int position = i;
            elements.add(bindings.compute(Object.class, values -> ((List<?>) reader.apply(values)).get(position)));
        }
        return elements;
    }

    /** Throws now what an evaluated node failed with, for a part that the query cannot do without. */
    public void rethrow(Node evaluatedNode) {
        if (evaluatedNode instanceof Fail fail) {
            decide(fail.failure(), cause -> {
                throw cause instanceof ExprException refusal ? refusal : Support.failure((Throwable) cause);
            });
        }
    }
}
