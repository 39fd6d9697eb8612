package dev.exprtree.relation;

import dev.exprtree.capture.MethodBodies;
import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.InstanceOf;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a written {@code equals} holds exactly when all the properties are equal, for two objects of one class. It
 * evaluates the method's tree with each property in turn unequal and the others open, and then with all equal.
 */
final class EqualsProof {
    private static final int DEEPEST_SUPERCLASS = 16;
    private static final Set<String> EQUALS_OF_TWO =
            Set.of("Objects.equals(Object, Object)", "Arrays.equals(byte[], byte[])");
    private static final Set<String> BITS = Set.of("Double.doubleToLongBits(double)", "Float.floatToIntBits(float)");

    /** How one property stands in the two objects. */
    private enum State {
        SAME,
        BOTH_NULL,
        DIFFERENT,
        OWN_NULL,
        OTHER_NULL
    }

    private record Read(ClassProperty property, boolean isOwn) {}

    private final ClassStructure structure;
    private final Parameter self;
    private final Parameter other = Nodes.parameter("other", Object.class);

    private EqualsProof(Class<?> type) {
        structure = ClassStructure.of(type);
        self = Nodes.parameter("self", type);
    }

    /** A property of plain values that two objects of exactly this class must share to be equal, if there is one. */
    static Optional<ClassProperty> necessaryProperty(Class<?> type) {
        EqualsProof proof = new EqualsProof(type);
        Node body = proof.body();
        return proof.structure.properties().stream()
                .filter(property -> ValueEquality.isPlain(property.type())
                        && Types.unbox(property.type()) != double.class
                        && Types.unbox(property.type()) != float.class
                        && proof.isFalseWithout(property, body))
                .findFirst();
    }

    private Node body() {
        return flattened(Nodes.call(self, Types.method(structure.type(), "equals", Object.class), other), 0);
    }

    static boolean comparesProperties(Class<?> type) {
        EqualsProof proof = new EqualsProof(type);
        List<ClassProperty> properties = proof.structure.properties();
        Node body = proof.body();
        return !properties.isEmpty()
                && Boolean.TRUE.equals(proof.truth(body, property -> statesOf(property, true)))
                && properties.stream().allMatch(unequal -> proof.isFalseWithout(unequal, body));
    }

    private boolean isFalseWithout(ClassProperty unequal, Node body) {
        return statesOf(unequal, false).stream()
                .allMatch(state -> Boolean.FALSE.equals(
                        truth(body, property -> property.equals(unequal) ? List.of(state) : allStatesOf(property))));
    }

    private static List<State> statesOf(ClassProperty property, boolean areEqual) {
        List<State> states = areEqual
                ? List.of(State.SAME, State.BOTH_NULL)
                : List.of(State.DIFFERENT, State.OWN_NULL, State.OTHER_NULL);
        return property.type().isPrimitive() ? states.subList(0, 1) : states;
    }

    private static List<State> allStatesOf(ClassProperty property) {
        return Stream.concat(statesOf(property, true).stream(), statesOf(property, false).stream())
                .toList();
    }

    /** The tree with no variables, and with the bodies of the methods that the two objects call on each other. */
    private Node flattened(Node tree, int depth) {
        return Trees.transform(tree, node -> {
            if (node instanceof Let let) {
                Node body = let.body();
                for (int i = let.variables().size() - 1; i >= 0; i--) {
                    Parameter variable = let.variables().get(i);
                    if (Parameters.countUses(body, variable) == 0
                            && Effects.has(let.values().get(i), Effect.WRITES, Effect.VARIES)) {
                        return node;
                    }
                    body = ParameterReplacer.replace(
                            body, List.of(variable), List.of(let.values().get(i)));
                }
                return flattened(body, depth);
            } else if (node instanceof Call call
                    && depth < DEEPEST_SUPERCLASS
                    && isObject(call.target())
                    && readOf(call) == null) {
                Method method = call.isSuper() ? call.method() : publicOrDeclared(call.method());
                return MethodBodies.of(method)
                        .map(body -> flattened(
                                ParameterReplacer.replace(body.body(), body.parameters(), call.children()), depth + 1))
                        .orElse(node);
            }
            return node;
        });
    }

    /** The override that this class has. */
    private Method publicOrDeclared(Method method) {
        for (Class<?> owner = structure.type(); owner != null; owner = owner.getSuperclass()) {
            for (Method candidate : owner.getDeclaredMethods()) {
                if (!Modifier.isPrivate(method.getModifiers())
                        && candidate.getName().equals(method.getName())
                        && Arrays.equals(candidate.getParameterTypes(), method.getParameterTypes())) {
                    return candidate;
                }
            }
        }
        return method;
    }

    private boolean isObject(@Nullable Node node) {
        return node != null && (Trees.uncast(node) == self || Trees.uncast(node) == other);
    }

    private @Nullable Read readOf(Node operand) {
        Node node = operand;
        while (node instanceof Convert cast
                && !(cast.type().isPrimitive() && cast.operand().type().isPrimitive() && !isWidened(cast))) {
            node = cast.operand();
        }
        if (node instanceof Call call && BITS.contains(Refusals.nameOf(call.method()))) {
            return readOf(call.children().get(0));
        }
        Member member =
                node instanceof Call call ? call.method() : node instanceof FieldRead read ? read.field() : null;
        if (member == null
                || node.children().size() != 1
                || !isObject(node.children().get(0))) {
            return null;
        }
        boolean isOwn = Trees.uncast(node.children().get(0)) == self;
        return structure
                .propertyReadBy(member)
                .map(property -> new Read(property, isOwn))
                .orElse(null);
    }

    private static boolean isWidened(Convert cast) {
        return cast.type() == int.class
                && List.of(byte.class, short.class, char.class)
                        .contains(cast.operand().type());
    }

    /** The one value that the condition has in all these states; null if there is none. */
    private @Nullable Boolean truth(Node node, Function<ClassProperty, List<State>> states) {
        Set<ClassProperty> read = new HashSet<>();
        Trees.forEach(node, part -> Optional.ofNullable(readOf(part)).ifPresent(found -> read.add(found.property)));
        List<State> own = read.size() == 1 ? states.apply(read.iterator().next()) : List.of();
        if (own.size() <= 1) {
            return evaluate(node, states);
        }
        // A null check and the comparison that it guards agree only when they are taken together.
        Set<@Nullable Boolean> outcomes = new HashSet<>();
        own.forEach(state -> outcomes.add(evaluate(node, property -> List.of(state))));
        return outcomes.size() == 1 ? outcomes.iterator().next() : null;
    }

    private @Nullable Boolean evaluate(Node node, Function<ClassProperty, List<State>> states) {
        if (node instanceof Constant constant) {
            return constant.value() instanceof Boolean value ? value : null;
        } else if (node instanceof Unary not) {
            return negated(truth(not.operand(), states));
        } else if (node instanceof Logical logical) {
            Boolean decisive = logical.operator() == Logical.Operator.OR;
            List<@Nullable Boolean> values = logical.children().stream()
                    .map(operand -> truth(operand, states))
                    .toList();
            return values.contains(decisive) ? decisive : values.contains(null) ? null : negated(decisive);
        } else if (node instanceof Conditional choice) {
            return chosen(choice, states);
        } else if (node instanceof InstanceOf test) {
            return isObject(test.operand())
                    ? Boolean.valueOf(test.testedType().isAssignableFrom(structure.type()))
                    : null;
        } else if (node instanceof Binary binary
                && (binary.operator() == Binary.Operator.EQUAL || binary.operator() == Binary.Operator.NOT_EQUAL)) {
            Boolean same = identical(binary.left(), binary.right(), states);
            return binary.operator() == Binary.Operator.EQUAL ? same : negated(same);
        } else if (node instanceof Call call
                && (EQUALS_OF_TWO.contains(Refusals.nameOf(call.method())) || ValueEquality.isEquals(call.method()))) {
            return areEqual(call.children(), states);
        }
        return null;
    }

    private @Nullable Boolean chosen(Conditional choice, Function<ClassProperty, List<State>> states) {
        Set<@Nullable Boolean> outcomes = new HashSet<>();
        Boolean test = false;
        for (int i = 0; !Boolean.TRUE.equals(test) && i <= choice.tests().size(); i++) {
            test = i < choice.tests().size() ? truth(choice.tests().get(i), states) : Boolean.TRUE;
            if (!Boolean.FALSE.equals(test)) {
                outcomes.add(truth(i < choice.tests().size() ? choice.results().get(i) : choice.otherwise(), states));
            }
        }
        return outcomes.size() == 1 ? outcomes.iterator().next() : null;
    }

    private @Nullable Boolean identical(Node left, Node right, Function<ClassProperty, List<State>> states) {
        if (left instanceof Constant && !(right instanceof Constant)) {
            return identical(right, left, states);
        }
        Read read = readOf(left);
        if (right instanceof Constant constant && constant.value() == null && read != null) {
            State missing = read.isOwn ? State.OWN_NULL : State.OTHER_NULL;
            return uniform(states.apply(read.property), state -> state == missing || state == State.BOTH_NULL);
        } else if (isObject(left)
                && (right instanceof Constant || (Trees.uncast(right) != Trees.uncast(left) && isObject(right)))) {
            return false;
        } else if (isClass(left) && isClass(right)) {
            return true;
        } else if (right instanceof Constant zero && Objects.equals(zero.value(), 0)) {
            return (left instanceof Call call && isOrderOfValues(call)) ? areEqual(call.children(), states) : null;
        }
        Boolean equal = areEqual(List.of(left, right), states);
        boolean isByValue = read != null
                && (read.property.type().isPrimitive() || read.property.type().isEnum());
        return (isByValue || Boolean.FALSE.equals(equal)) ? equal : null;
    }

    private boolean isClass(Node node) {
        return node instanceof Call call
                ? call.method().getName().equals("getClass") && isObject(call.target())
                : node instanceof Constant constant && constant.value() == structure.type();
    }

    private static boolean isOrderOfValues(Call call) {
        Class<?> owner = call.method().getDeclaringClass();
        return Set.of("compare", "compareTo").contains(call.method().getName())
                && (Types.isBox(owner) || owner == String.class || owner == BigDecimal.class);
    }

    /** Null unless the two are one property, of each object. */
    private @Nullable Boolean areEqual(List<Node> operands, Function<ClassProperty, List<State>> states) {
        Read left = operands.size() == 2 ? readOf(operands.get(0)) : null;
        Read right = left == null ? null : readOf(operands.get(1));
        return (left != null && right != null && left.property.equals(right.property) && left.isOwn != right.isOwn)
                ? uniform(states.apply(left.property), state -> state == State.SAME || state == State.BOTH_NULL)
                : null;
    }

    private static @Nullable Boolean uniform(List<State> states, Predicate<State> test) {
        return states.stream().allMatch(test) ? Boolean.TRUE : states.stream().noneMatch(test) ? Boolean.FALSE : null;
    }

    private static @Nullable Boolean negated(@Nullable Boolean value) {
        return value == null ? null : Boolean.valueOf(!value);
    }
}
