package dev.exprtree.prepare.evaluate;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.capture.FunctionMethods;
import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Fail;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.relation.Relation;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Binds parameters and local variables to values, keeping a variable wherever the {@link Placement} wants one. */
public final class Applications {
    private final Evaluator evaluator;
    private @Nullable Block current;

    Applications(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** The lambda that a call of this method runs, on a node that is a function; null if it has no tree. */
    @Nullable
    Deferred function(Node node, @Nullable Method called) {
        if (node instanceof Deferred deferred) {
            return (called == null || FunctionMethods.runsBody(deferred.type(), called)) ? deferred : null;
        } else if (node instanceof Call call
                && call.method().getDeclaringClass() == Expr.class
                && call.children().size() == 1) {
            return function(call.children().get(0), called);
        }
        return (evaluator.known.isKnown(node) && evaluator.known.expand(node, called) instanceof Lambda lambda)
                ? new Deferred(lambda, new Environment(null))
                : null;
    }

    /** The lambda of a function that is passed to an operator or to the JDK; null if it has no tree. */
    public @Nullable Deferred function(Node node) {
        if (FunctionMethods.isOfSeveralKinds(node.type())) {
            return null;
        }
        Method called = FunctionMethods.calledOn(node.type());
        Deferred function = function(node, called);
        return (function == null && called != null && node instanceof Deferred deferred)
                ? byDefaultMethod(deferred, called)
                : function;
    }

    /** {@code x -> function.test(x)}, for a lambda that implements another method, which {@code test} calls. */
    private static Deferred byDefaultMethod(Deferred function, Method called) {
        Parameter self = Nodes.parameter("function", function.type());
        List<Parameter> parameters = Arrays.stream(called.getParameterTypes())
                .map(type -> Nodes.parameter("value", type))
                .toList();
        Environment environment = new Environment(null);
        environment.bind(self, function);
        return new Deferred(
                Nodes.lambda(called.getDeclaringClass(), parameters, Nodes.call(self, called, parameters)),
                environment);
    }

    /** The lambda of an operator's argument. */
    public Deferred required(Node node) {
        Deferred function = function(node);
        if (function == null) {
            evaluator.known.rethrow(evaluator.force(node));
            throw noTree(node);
        }
        return function;
    }

    private ExprException noTree(Node function) {
        return Refusals.refuse(
                function,
                evaluator.template,
                "This function has no tree to run as part of a query",
                "Pass a lambda, a method reference or an Expr that is not null.");
    }

    /** The function's body for these arguments. A function with no tree is called. */
    public Node apply(Node function, Node... arguments) {
        Deferred deferred = function(function);
        if (deferred != null) {
            return applyAnyNumberOfTimes(deferred, List.of(arguments));
        }
        Method method =
                FunctionMethods.isOfSeveralKinds(function.type()) ? null : FunctionMethods.calledOn(function.type());
        if (method == null) {
            throw noTree(function);
        }
        List<Node> converted = new ArrayList<>();
        for (Class<?> type : method.getParameterTypes()) {
            converted.add(evaluator.simplifier.convert(arguments[converted.size()], type));
        }
        Call call = Nodes.call(function, method, converted);
        return evaluator.operation(call, call.children());
    }

    private Node applyAnyNumberOfTimes(Deferred function, List<Node> arguments) {
        return evaluator
                .placement()
                .localObjects()
                .inLoop(() -> apply(function.lambda, function.environment, arguments));
    }

    Node apply(Lambda lambda, @Nullable Environment outer, List<Node> arguments) {
        Node body = evaluator.placement().enter(lambda.body());
        Block block = new Block(outer, body);
        for (int i = 0; i < arguments.size(); i++) {
            if (block.bind(lambda.parameters().get(i), arguments.get(i)) instanceof Fail fail) {
                return block.close(new Fail(fail.failure(), body.type()));
            }
        }
        return block.close(evaluator.prepare(body, block.scope));
    }

    Node let(Let let, Environment outer) {
        Block block = new Block(outer, let);
        List<Node> required = new ArrayList<>();
        Node body = null;
        for (int i = 0; body == null && i < let.variables().size(); i++) {
            Node written = let.children().get(i);
            Node value = block.bind(let.variables().get(i), evaluator.prepare(written, block.scope));
            if (value instanceof Fail fail) {
                body = new Fail(fail.failure(), let.type());
            } else if (CallResolution.isRequireNonNull(written)) {
                required.add(value);
            }
        }
        body = body != null ? body : evaluator.prepare(let.body(), block.scope);
        for (Node value : required) {
            body = evaluator.simplifier.unlessNull(value, body);
        }
        return block.close(body);
    }

    /** Builds a result that may use the value many times, and evaluates it once. */
    public Node sharing(Node value, UnaryOperator<Node> use) {
        Node forced = evaluator.force(value);
        return evaluator.placement().mayRepeat(forced, () -> current != null && current.writes())
                ? use.apply(forced)
                : inVariable(forced, use);
    }

    /** Builds a result that may not need the value, though Java has evaluated it by then. */
    public Node having(Node value, UnaryOperator<Node> use) {
        Node forced = evaluator.force(value);
        return (KnownValues.isLeaf(forced) && !(forced instanceof Fail))
                        || evaluator.placement().mayDrop(forced)
                ? use.apply(forced)
                : inVariable(forced, use);
    }

    private Node inVariable(Node forced, UnaryOperator<Node> use) {
        if (forced instanceof Fail fail) {
            return new Fail(fail.failure(), use.apply(forced).type());
        }
        Parameter variable = Nodes.parameter("value", forced.type());
        evaluator.rows.alias(variable, forced);
        return Nodes.let(variable, forced, evaluator.force(use.apply(variable)));
    }

    /** A lambda that stays one, as the argument of a call that is left to the back end. */
    Lambda materialise(Deferred deferred) {
        Lambda lambda = deferred.lambda;
        List<Parameter> parameters = lambda.parameters().stream()
                .map(old -> Nodes.parameter(old.name(), old.type()))
                .toList();
        Node body = evaluator.force(applyAnyNumberOfTimes(deferred, List.copyOf(parameters)));
        return (Lambda) Nodes.lambda(lambda.type(), parameters, body).at(lambda.location());
    }

    /** A relation's lambda over the rows of these relations. */
    public Lambda over(Node function, Relation... inputs) {
        return lambda(
                function,
                Arrays.stream(inputs).map(input -> evaluator.rows.rowOf(input)).toArray(Parameter[]::new));
    }

    /** A relation's lambda. Each parameter is as the given one, but with the function's own name and type if narrower. */
    public Lambda lambda(Node function, Parameter... given) {
        return lambda(function, UnaryOperator.identity(), given);
    }

    /** As {@link #lambda(Node, Parameter...)}, with a last say on the body while it is still open. */
    public Lambda lambda(Node function, UnaryOperator<Node> finish, Parameter... given) {
        Deferred deferred = required(function);
        List<Parameter> parameters = new ArrayList<>();
        for (Parameter offered : given) {
            Parameter own = deferred.lambda.parameters().get(parameters.size());
            Class<?> type = Types.box(own.type());
            Parameter parameter = Nodes.parameter(
                    own.name(), type.isAssignableFrom(Types.box(offered.type())) ? offered.type() : type);
            evaluator.rows.alias(parameter, offered);
            parameters.add(parameter);
        }
        Node body = finish.apply(applyAnyNumberOfTimes(deferred, List.copyOf(parameters)));
        return (Lambda) of(parameters, body).at(deferred.lambda.location());
    }

    /** A relation's lambda with this body, unboxed if it can be. */
    public Lambda of(List<Parameter> parameters, Node body) {
        Node forced = evaluator.force(body);
        boolean isBoxing = forced instanceof Convert convert
                && convert.operand().type().isPrimitive()
                && !convert.type().isPrimitive();
        return Nodes.lambda(
                Object.class, parameters, isBoxing ? forced.children().get(0) : forced);
    }

    /** Whether a forced node is a value or a chain of property reads, which costs nothing to repeat. */
    public static boolean isPath(Node node) {
        if (node instanceof Construct) {
            return (node.type().isRecord() || Trees.contains(node, Excepted.class::isInstance))
                    && node.children().stream().allMatch(Applications::isPath);
        }
        return (node instanceof PropertyRead || node instanceof Convert)
                ? isPath(node.children().get(0))
                : node instanceof Parameter || node instanceof Excepted || KnownValues.isLeaf(node);
    }

    /** The variables of one lambda application or one block. */
    private final class Block {
        final Environment scope;
        private final Node code;
        private final @Nullable Block caller = current;
        private final List<Parameter> variables = new ArrayList<>();
        private final List<Node> values = new ArrayList<>();
        private @Nullable Map<Node, Integer> uses;
        private @Nullable Boolean writes;

        Block(@Nullable Environment outer, Node code) {
            this.scope = new Environment(outer);
            this.code = code;
            current = this;
        }

        Node bind(Parameter parameter, Node given) {
            Node value = parameter.type() == void.class ? given : evaluator.simplifier.convert(given, parameter.type());
            Placement.Usage usage = usageOf(parameter);
            boolean isFetched = isFetched(value);
            if (isFetched && evaluator.inliner.leavesAlone(code, parameter, value)) {
                value = evaluator.known.evaluate(value);
            } else if (!(isFetched && isOnlyPassedOn(parameter)) && !staysOpen(value, usage)) {
                value = evaluator.force(value);
                if (!evaluator.placement().maySubstitute(value, usage)) {
                    Parameter variable = Nodes.parameter(parameter.name(), value.type());
                    evaluator.rows.alias(variable, value);
                    values.add(value);
                    variables.add(variable);
                    value = variable;
                }
            }
            scope.bind(parameter, value);
            return value;
        }

        /** An exposed object, such as a repository's, that is worth a closer look: asking for it again may be costly. */
        private boolean isFetched(Node value) {
            return Exposed.isIn(value)
                    && evaluator.known.isKnown(value)
                    && Effects.has(value, Effect.VARIES)
                    && KnownValues.isPresent(evaluator.known.evaluate(value));
        }

        /** Whether the variable's one use is as an operand of a call that runs at most once, which can judge it. */
        private boolean isOnlyPassedOn(Parameter variable) {
            return uses(variable) == 1
                    && Trees.contains(
                            code,
                            node -> node instanceof Call && node.children().contains(variable))
                    && !Trees.contains(
                            code,
                            node -> node instanceof Lambda
                                    && Parameters.freeIn(node).contains(variable));
        }

        private boolean staysOpen(Node value, Placement.Usage usage) {
            if (value instanceof Unforceable || value instanceof Deferred || Chains.isQuery(value)) {
                return true;
            }
            boolean isArguments = value instanceof NewArray && usage.count() <= 1;
            // A stream that reads no row is still tested with one, by the call that ends it.
            boolean isStream = value instanceof Call && Chains.isStream(value.type()) && usage.count() == 1;
            return (isArguments || isStream || evaluator.isOpen(value))
                    && evaluator.placement().mayStayOpen(value, usage);
        }

        private Placement.Usage usageOf(Parameter parameter) {
            return new Placement.Usage() {
                @Override
                public int count() {
                    return uses(parameter);
                }

                @Override
                public boolean leavesAChain() {
                    return Chains.isLink(code.type());
                }

                @Override
                public boolean writes() {
                    return Block.this.writes();
                }
            };
        }

        boolean writes() {
            if (writes == null) {
                writes = (caller != null && caller.writes()) || Effects.has(code, Effect.WRITES);
            }
            return writes;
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
            Node result = variables.isEmpty() ? body : Nodes.let(variables, values, evaluator.force(body));
            current = caller;
            return result;
        }
    }
}
