package dev.exprtree.lower;

import dev.exprtree.property.Property;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.Null;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.InstanceOf;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.New;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Throw;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Lowers a node to its value: {@code o.a().b()} becomes {@code o == null || (a = o.a()) == null ? null : a.b()}. */
final class ValueLowering {
    /** A larger operand gets checks of its own, so that the nesting of checks stays shallow. */
    private static final int LARGEST_SHARING_CHECKS = 40;

    final ConditionLowering conditions = new ConditionLowering(this);
    private final StrictOperations operations = new StrictOperations(this);
    private final Map<Parameter, Parameter> variables = new IdentityHashMap<>();

    /** The value in the node's own type, given that the checks pass. */
    Node present(Node node, NullChecks checks) {
        boolean shares = StrictOperations.covers(node) && node.size() <= LARGEST_SHARING_CHECKS;
        Node value = checks.require(shares ? operations.lower(node, checks) : orNull(node));
        return Nodes.coerce(value, node.type());
    }

    /** The value, boxed if it may be null. A statement gives some boolean. */
    Node orNull(Node node) {
        if (StrictOperations.covers(node)) {
            NullChecks checks = new NullChecks();
            Node result = operations.lower(node, checks);
            return checks.guardOrNull(
                    node.type() == void.class
                            ? Nodes.let(Nodes.parameter("ignored", void.class), result, Nodes.constant(true))
                            : result);
        } else if (node instanceof Parameter parameter) {
            return variables.getOrDefault(parameter, parameter);
        } else if (node instanceof Null) {
            return Nodes.constant(null, Types.box(valueType(node)));
        } else if (node instanceof Fail fail) {
            return Nodes.throwing(Support.call("failure", fail.failure()), valueType(node));
        } else if (node instanceof Throw thrown) {
            return Nodes.throwing(orNull(thrown.exception()), valueType(node));
        } else if (node instanceof Verbatim) {
            return node.children().get(0);
        } else if (node instanceof Convert cast) {
            return Nodes.convert(orNull(cast.operand()), cast.type());
        } else if (node instanceof Let let) {
            return let(let, this::orNull);
        } else if (node instanceof Conditional conditional) {
            return conditions.choose(conditional, this::orNull, null);
        } else if (node instanceof Lambda lambda) {
            return lambda(lambda);
        } else if (node instanceof Construct construct) {
            return construct(construct);
        } else if (node instanceof New || node instanceof NewArray) {
            return filled(node);
        } else if (node instanceof Concat || node instanceof InstanceOf) {
            return node.withChildren(node.children().stream().map(this::orNull).toList());
        } else if (node.children().isEmpty()) {
            return node;
        }
        return conditions.value(node);
    }

    static Class<?> valueType(Node node) {
        return node.type() == void.class ? boolean.class : node.type();
    }

    /** The value as a reference. */
    Node boxed(Node node) {
        Node value = orNull(node);
        return Nodes.convert(value, Types.box(value.type()));
    }

    Node let(Let let, UnaryOperator<Node> body) {
        List<Parameter> renewed = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        for (Parameter variable : let.variables()) {
            Node value = orNull(let.children().get(values.size()));
            Class<?> type = variable.type().isPrimitive() ? value.type() : variable.type();
            values.add(value);
            renewed.add(Nodes.parameter(variable.name(), type));
            variables.put(variable, renewed.get(renewed.size() - 1));
        }
        return Nodes.let(renewed, values, body.apply(let.body()));
    }

    private Node lambda(Lambda lambda) {
        lambda.parameters().forEach(variables::remove);
        Class<?> result = Types.abstractMethod(lambda.type())
                .<Class<?>>map(Method::getReturnType)
                .orElse(Object.class);
        Node body = result == boolean.class
                ? conditions.is(true, lambda.body())
                : result == void.class
                        ? orNull(lambda.body())
                        : filling(lambda.body(), result, () -> "The result of " + Refusals.textOf(lambda));
        return lambda.withChildren(List.of(body));
    }

    private Node construct(Construct construct) {
        List<Node> values = new ArrayList<>();
        for (Property property : construct.structure().properties()) {
            values.add(filling(
                    construct.values().get(values.size()),
                    property.type(),
                    () -> construct.type().getSimpleName() + "." + property.name()));
        }
        return construct.structure().build(values);
    }

    private Node filled(Node node) {
        List<Node> values = new ArrayList<>();
        for (Node operand : node.children()) {
            int position = values.size();
            Class<?> type =
                    node instanceof New call ? call.constructor().getParameterTypes()[position] : operand.type();
            values.add(filling(
                    operand,
                    type,
                    () -> node instanceof New call
                            ? node.type().getSimpleName() + "."
                                    + call.constructor()
                                            .getParameters()[position]
                                            .getName()
                            : "An operand of a new " + node.type().getSimpleName()));
        }
        return node.withChildren(values);
    }

    /** The value for a place of the given type; null for a primitive is an error that names the place. */
    private Node filling(Node node, Class<?> type, Supplier<String> place) {
        if (!type.isPrimitive()) {
            return Nodes.coerce(boxed(node), type);
        }
        NullChecks checks = new NullChecks();
        Node value = Nodes.convert(present(node, checks), type);
        return checks.isEmpty()
                ? value
                : checks.guard(
                        value, Nodes.throwing(Support.call("nullInPrimitive", Nodes.constant(place.get())), type));
    }
}
