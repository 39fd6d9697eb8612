package dev.exprtree.compose;

import dev.exprtree.ExprException;
import dev.exprtree.access.Getters;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.rewrite.Application;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.shape.Recipe;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a lambda on one type as a lambda on another. A value whose class differs between the two is "foreign": it
 * may be read from, or compared with null, but it may not be passed on.
 */
final class Retargeter {
    /** The operands are the target row, the two sides of each override, and last a lambda or sort keys. */
    static final Recipe RECIPE = Retargeter::build;

    private static final Set<String> KEEPING_ELEMENTS = Set.of("stream", "filter", "limit", "skip");
    private static final Set<String> CONSUMING_ELEMENTS = Set.of(
            "size",
            "isEmpty",
            "count",
            "anyMatch",
            "allMatch",
            "noneMatch",
            "map",
            "mapToInt",
            "mapToLong",
            "mapToDouble");

    private final Lambda lambda;
    private final Parameter row;
    private final Map<List<String>, Lambda> overrides;
    private final Map<Parameter, Parameter> renamed = new IdentityHashMap<>();

    /** The path from the row that each variable holds, so that an override also applies to a read through one. */
    private final Map<Parameter, List<String>> paths = new IdentityHashMap<>();

    private final Set<Node> foreign = Collections.newSetFromMap(new IdentityHashMap<>());

    /** For foreign collections and streams. */
    private final Map<Node, Class<?>> elementTypes = new IdentityHashMap<>();

    private Retargeter(Lambda lambda, Class<?> target, Map<List<String>, Lambda> overrides) {
        this.lambda = lambda;
        this.overrides = overrides;
        paths.put(lambda.parameters().get(0), List.of());
        this.row = rename(lambda.parameters().get(0), target);
    }

    private static Node build(List<Node> operands) {
        Map<List<String>, Lambda> overrides = new HashMap<>();
        for (int i = 1; i + 1 < operands.size(); i += 2) {
            overrides.put(MemberPath.of((Lambda) operands.get(i)), (Lambda) operands.get(i + 1));
        }
        UnaryOperator<Node> move =
                each -> new Retargeter((Lambda) each, operands.get(0).type(), overrides).moveLambda();
        Node tree = operands.get(operands.size() - 1);
        return tree instanceof Lambda
                ? move.apply(tree)
                : tree.withChildren(tree.children().stream().map(move).toList());
    }

    private Node moveLambda() {
        return Nodes.lambda(lambda.type(), List.of(row), moveValue(lambda.body()))
                .at(lambda.location());
    }

    private Parameter rename(Parameter old, Class<?> type) {
        Parameter renewed = Nodes.parameter(old.name(), type);
        renamed.put(old, renewed);
        if (type != old.type()) {
            foreign.add(renewed);
        }
        return renewed;
    }

    private Node moveValue(Node node) {
        return requireNative(node, move(node));
    }

    private Node requireNative(Node node, Node moved) {
        if (foreign.contains(moved)) {
            throw Refusals.refuse(
                    node,
                    lambda,
                    node + " is used as a whole, but on " + row.type().getSimpleName() + " it has another type: "
                            + (elementTypes.containsKey(moved) ? "a collection of " : "")
                            + elementTypes.getOrDefault(moved, moved.type()).getSimpleName(),
                    "Read its properties instead, or give an override with Retargeting.with.");
        }
        return moved;
    }

    private Node move(Node node) {
        Member member = Getters.memberReadBy(node);
        Lambda override = member == null ? null : overrides.get(MemberPath.from(paths, node));
        if (override != null) {
            return moveOverridden(node, override);
        } else if (node instanceof Parameter parameter) {
            return renamed.getOrDefault(parameter, parameter);
        } else if (node instanceof Let let) {
            return moveLet(let);
        } else if (node.children().isEmpty()) {
            return node;
        }
        Node first = move(node.children().get(0));
        if (foreign.contains(first)) {
            if (node instanceof Convert && !node.type().isPrimitive()) {
                return first;
            } else if (elementTypes.containsKey(first) && node instanceof Call call && call.target() != null) {
                return moveOverElements(call, first);
            } else if (member != null) {
                return moveRead(node, member, first);
            }
        }
        boolean testsNull = isNullTest(node);
        List<Node> children = new ArrayList<>();
        for (Node child : node.children()) {
            Node moved = children.isEmpty() ? first : move(child);
            children.add(testsNull ? moved : requireNative(child, moved));
        }
        return node.withChildren(children);
    }

    private static boolean isNullTest(Node node) {
        if (node instanceof Call call) {
            return call.method().getDeclaringClass() == Objects.class
                    && Set.of("isNull", "nonNull").contains(call.method().getName());
        }
        return node instanceof Binary
                && node.children().stream().anyMatch(side -> side instanceof Constant c && c.value() == null);
    }

    private Node moveLet(Let let) {
        List<Parameter> variables = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        for (Parameter variable : let.variables()) {
            Node original = let.values().get(values.size());
            paths.compute(variable, (key, old) -> MemberPath.from(paths, original));
            Node value = move(original);
            Parameter renewed = rename(variable, foreign.contains(value) ? value.type() : variable.type());
            if (foreign.contains(value)) {
                markForeign(renewed, elementTypes.get(value));
            }
            variables.add(renewed);
            values.add(value);
        }
        return Nodes.let(variables, values, moveValue(let.body())).at(let.location());
    }

    private Node moveOverElements(Call call, Node target) {
        String name = call.method().getName();
        Class<?> element = Objects.requireNonNull(elementTypes.get(target));
        if (name.equals("contains") && !hasProperties(element)) {
            return Nodes.call(
                            target,
                            Types.method(Collection.class, name, Object.class),
                            moveValue(call.arguments().get(0)))
                    .at(call.location());
        } else if (!KEEPING_ELEMENTS.contains(name) && !CONSUMING_ELEMENTS.contains(name)) {
            return requireNative(call.children().get(0), target);
        }
        List<Node> arguments = new ArrayList<>();
        for (Node argument : call.arguments()) {
            if (argument instanceof Lambda inner) {
                Parameter parameter = rename(inner.parameters().get(0), element);
                arguments.add(Nodes.lambda(inner.type(), List.of(parameter), moveValue(inner.body()))
                        .at(inner.location()));
            } else {
                requireNative(call.children().get(0), argument.type().isPrimitive() ? argument : target);
                arguments.add(moveValue(argument));
            }
        }
        // The target may be a Set where the source has a List.
        Method method =
                Collection.class.isAssignableFrom(target.type()) ? Types.method(Collection.class, name) : call.method();
        Node moved = Nodes.call(target, method, arguments).at(call.location());
        return KEEPING_ELEMENTS.contains(name) ? markForeign(moved, element) : moved;
    }

    private Node moveRead(Node read, Member member, Node owner) {
        String name =
                Getters.propertyReadBy(read).map(ClassProperty::name).orElseGet(() -> Getters.propertyName(member));
        ClassStructure structure = ClassStructure.of(owner.type());
        ClassProperty property = structure
                .property(name)
                .orElseThrow(() -> Refusals.refuse(
                        read,
                        lambda,
                        structure + " has no property '" + name + "'",
                        "Its properties are " + structure.properties() + ". Give an override with Retargeting.with."));
        Node value = Getters.read(owner, property).at(read.location());
        return fit(read, value, property.elementType(), structure + "." + name);
    }

    private Node moveOverridden(Node read, Lambda override) {
        Node value = Application.apply(override, List.of(row));
        while (value instanceof Convert cast
                && cast.type().isAssignableFrom(cast.operand().type())) {
            value = cast.operand();
        }
        return fit(read, value, Getters.elementTypeOf(value), "The override " + override);
    }

    /** Gives the target's value the type that the source's had, or marks it foreign. */
    private Node fit(Node read, Node value, @Nullable Class<?> element, String description) {
        Class<?> wanted = read.type();
        Class<?> wantedElement = Getters.elementTypeOf(read);
        if (element != null && wantedElement != null) {
            if (wantedElement.isAssignableFrom(element) && wanted.isAssignableFrom(value.type())) {
                return value;
            } else if (wantedElement.isAssignableFrom(element)
                    || (hasProperties(wantedElement) && hasProperties(element))) {
                return markForeign(value, element);
            }
            throw illTyped(read, description + " holds " + element.getSimpleName(), wantedElement);
        } else if (Types.box(wanted).isAssignableFrom(Types.box(value.type())) || widens(value.type(), wanted)) {
            return Nodes.coerce(value, wanted);
        } else if (hasProperties(wanted) && hasProperties(value.type())) {
            return markForeign(value, null);
        }
        throw illTyped(read, description + " is " + value.type().getSimpleName(), wanted);
    }

    private ExprException illTyped(Node read, String found, Class<?> wanted) {
        return Refusals.refuse(
                read,
                lambda,
                found + ", not " + wanted.getSimpleName(),
                "Convert it in an override, with Retargeting.with.");
    }

    /** From one box to another would lose null on the way, so one side must be a primitive. */
    private static boolean widens(Class<?> from, Class<?> to) {
        List<Class<?>> whole = List.of(byte.class, short.class, int.class, long.class);
        int rank = whole.indexOf(Types.unbox(from));
        boolean lossless = (rank >= 0 && rank < whole.indexOf(Types.unbox(to)))
                || (Types.unbox(from) == float.class && Types.unbox(to) == double.class);
        return lossless && (from.isPrimitive() || to.isPrimitive());
    }

    private static boolean hasProperties(Class<?> type) {
        return !ClassStructure.of(type).properties().isEmpty();
    }

    private Node markForeign(Node value, @Nullable Class<?> element) {
        foreign.add(value);
        if (element != null) {
            elementTypes.put(value, element);
        }
        return value;
    }
}
