package dev.exprtree.prepare;

import dev.exprtree.Expr;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Convert;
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
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Binds parameters and local variables to values, keeping a variable only where substitution would repeat work. */
final class Applications {
    private final Preparer preparer;

    Applications(Preparer preparer) {
        this.preparer = preparer;
    }

    /** The lambda behind a node that is a function; null if it has no tree. */
    @Nullable
    Deferred function(Node node) {
        if (node instanceof Deferred deferred) {
            return deferred;
        } else if (node instanceof Call call
                && call.method().getDeclaringClass() == Expr.class
                && call.children().size() == 1) {
            return function(call.children().get(0));
        }
        return (preparer.known.isKnown(node) && preparer.known.expand(node) instanceof Lambda lambda)
                ? new Deferred(lambda, new Environment(null))
                : null;
    }

    /** The lambda of an operator's argument. */
    Deferred required(Node node) {
        Deferred function = function(node);
        if (function == null) {
            preparer.known.rethrow(preparer.force(node));
            throw Refusals.refuse(
                    node,
                    preparer.template,
                    "This function has no tree to run as part of a query",
                    "Pass a lambda, a method reference or an Expr that is not null.");
        }
        return function;
    }

    /** The function's body for these arguments. A function with no tree is called. */
    Node apply(Node function, Node... arguments) {
        Deferred deferred = function(function);
        if (deferred != null) {
            return apply(deferred.lambda, deferred.environment, List.of(arguments));
        }
        Method method = Types.abstractMethod(function.type()).orElseThrow();
        List<Node> converted = new ArrayList<>();
        for (Class<?> type : method.getParameterTypes()) {
            converted.add(preparer.simplifier.convert(arguments[converted.size()], type));
        }
        Call call = Nodes.call(function, method, converted);
        return preparer.operation(call, call.children());
    }

    Node apply(Lambda lambda, @Nullable Environment outer, List<Node> arguments) {
        Block block = new Block(outer, lambda.body());
        for (int i = 0; i < arguments.size(); i++) {
            block.bind(lambda.parameters().get(i), arguments.get(i));
        }
        return block.close(preparer.prepare(lambda.body(), block.scope));
    }

    Node let(Let let, Environment outer) {
        Block block = new Block(outer, let);
        List<Node> required = new ArrayList<>();
        for (int i = 0; i < let.variables().size(); i++) {
            Node written = let.children().get(i);
            Node value = block.bind(let.variables().get(i), preparer.prepare(written, block.scope));
            if (written instanceof Call call && CallResolution.isRequireNonNull(call.method())) {
                required.add(value);
            }
        }
        Node body = preparer.prepare(let.body(), block.scope);
        for (Node value : required) {
            body = preparer.simplifier.unlessNull(value, body);
        }
        return block.close(body);
    }

    /** Builds a result that may use the value many times, and evaluates it once. */
    Node sharing(Node value, UnaryOperator<Node> use) {
        Node forced = preparer.force(value);
        if (isPath(forced) || (!preparer.planner.runsJava() && isPure(forced))) {
            return use.apply(forced);
        }
        Parameter variable = Nodes.parameter("value", forced.type());
        return Nodes.let(variable, forced, preparer.force(use.apply(variable)));
    }

    /** A lambda that stays one, as the argument of a call that is left to the back end. */
    Lambda materialise(Deferred deferred) {
        Lambda lambda = deferred.lambda;
        List<Parameter> parameters = lambda.parameters().stream()
                .map(old -> Nodes.parameter(old.name(), old.type()))
                .toList();
        Node body = preparer.force(apply(lambda, deferred.environment, List.copyOf(parameters)));
        return (Lambda) Nodes.lambda(lambda.type(), parameters, body).at(lambda.location());
    }

    /** A relation's lambda over the rows of these relations. */
    Lambda over(Node function, Relation... inputs) {
        return lambda(
                function,
                Arrays.stream(inputs).map(input -> preparer.rows.rowOf(input)).toArray(Parameter[]::new));
    }

    /** A relation's lambda. Each parameter is as the given one, but with the function's own name and type if narrower. */
    Lambda lambda(Node function, Parameter... given) {
        Deferred deferred = required(function);
        List<Parameter> parameters = new ArrayList<>();
        for (Parameter offered : given) {
            Parameter own = deferred.lambda.parameters().get(parameters.size());
            Class<?> type = Types.box(own.type());
            Parameter parameter = Nodes.parameter(
                    own.name(), type.isAssignableFrom(Types.box(offered.type())) ? offered.type() : type);
            preparer.rows.alias(parameter, offered);
            parameters.add(parameter);
        }
        Node body = apply(deferred.lambda, deferred.environment, List.copyOf(parameters));
        return (Lambda) of(parameters, body).at(deferred.lambda.location());
    }

    /** A relation's lambda with this body, unboxed if it can be. */
    Lambda of(List<Parameter> parameters, Node body) {
        Node forced = preparer.force(body);
        boolean isBoxing = forced instanceof Convert convert
                && convert.operand().type().isPrimitive()
                && !convert.type().isPrimitive();
        return Nodes.lambda(
                Object.class, parameters, isBoxing ? forced.children().get(0) : forced);
    }

    /** Whether a forced node is a value or a chain of property reads, which costs nothing to repeat. */
    static boolean isPath(Node node) {
        if (node instanceof Construct) {
            return (node.type().isRecord() || Trees.contains(node, Excepted.class::isInstance))
                    && node.children().stream().allMatch(Applications::isPath);
        }
        return (node instanceof PropertyRead || node instanceof Convert)
                ? isPath(node.children().get(0))
                : node instanceof Parameter || node instanceof Excepted || KnownValues.isLeaf(node);
    }

    /** Whether a forced node calls nothing that could have an effect, and makes no object that could be changed. */
    private static boolean isPure(Node node) {
        return node.type() != void.class
                && !Trees.contains(node, part -> {
                    if (part instanceof Call call) {
                        Class<?> owner = call.method().getDeclaringClass();
                        return !(ValueEquality.isValue(owner)
                                || owner == Math.class
                                || owner == Objects.class
                                || owner == Enum.class);
                    }
                    boolean creates = part instanceof New || part instanceof NewArray || part instanceof Construct;
                    return part instanceof Throw
                            || (creates && !part.type().isRecord() && !ValueEquality.isValue(part.type()));
                });
    }

    /** The variables of one lambda application or one block. */
    private final class Block {
        final Environment scope;
        private final Node code;
        private final List<Parameter> variables = new ArrayList<>();
        private final List<Node> values = new ArrayList<>();
        private @Nullable Map<Node, Integer> uses;

        Block(@Nullable Environment outer, Node code) {
            this.scope = new Environment(outer);
            this.code = code;
        }

        Node bind(Parameter parameter, Node given) {
            Node value = parameter.type() == void.class ? given : preparer.simplifier.convert(given, parameter.type());
            value = preparer.mutations.valueOf(parameter, value, code);
            boolean isFleeting = preparer.mutations.isFleeting(value);
            boolean staysOpen = value instanceof GroupAggregates
                    || (preparer.isOpen(value) && !isFleeting)
                    || (value instanceof Call call
                            && Operator.of(call.method()) != null
                            && CallResolution.isAbsorbable(value.type()))
                    || (value instanceof NewArray && !isFleeting && uses(parameter) <= 1);
            if (!staysOpen) {
                value = preparer.force(value);
                // Once it is a variable the value may be changed, so nothing may be moved past a later statement.
                boolean movable = isPath(value)
                        ? !readsVariable(value)
                        : isPure(value)
                                && !readsVariable(value)
                                && (uses(parameter) <= 1 || CallResolution.isAbsorbable(code.type()));
                if (isFleeting || !(movable || Choices.isAmongObjects(value, preparer.planner))) {
                    values.add(value);
                    variables.add(Nodes.parameter(parameter.name(), value.type()));
                    preparer.rows.alias(variables.get(variables.size() - 1), value);
                    preparer.mutations.declare(variables.get(variables.size() - 1), value, parameter, code);
                    value = variables.get(variables.size() - 1);
                }
            }
            scope.bind(parameter, value);
            return value;
        }

        private boolean readsVariable(Node value) {
            return !variables.isEmpty()
                    && Trees.contains(
                            value,
                            part -> part instanceof PropertyRead read
                                    && !read.target().type().isRecord()
                                    && variables.stream().anyMatch(variable -> variable == read.target()));
        }

        private int uses(Parameter parameter) {
            if (uses == null) {
                Map<Node, Integer> counts = new IdentityHashMap<>();
                Trees.forEach(code, node -> {
                    if (node instanceof Parameter) {
                        counts.merge(node, 1, Integer::sum);
                    }
                });
                uses = counts;
            }
            return uses.getOrDefault(parameter, 0);
        }

        Node close(Node body) {
            return variables.isEmpty() ? body : Nodes.let(variables, values, preparer.force(body));
        }
    }
}
