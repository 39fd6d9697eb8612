package dev.exprtree.prepare.evaluate;

import dev.exprtree.Expr;
import dev.exprtree.capture.FunctionMethods;
import dev.exprtree.capture.MethodBodies;
import dev.exprtree.effects.Effect;
import dev.exprtree.effects.Effects;
import dev.exprtree.effects.Immutables;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Operators;
import dev.exprtree.row.Row;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replaces calls of the application's functions and methods by their bodies, where that cannot change the answer. */
public final class Inliner {
    private static final int DEEPEST_WALK = 300;

    /** Calls nested deeper than this count against a budget, which ends recursion and exponential growth. */
    private static final int FREE_NESTING = 4;

    private static final int BUDGET = 2_000;

    private final Evaluator evaluator;
    private final List<Lambda> active = new ArrayList<>();
    private int spent;

    Inliner(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** The call's result; null if it has no body, or may run another. */
    public @Nullable Node inline(Call call) {
        if (active.isEmpty()) {
            spent = 0;
        }
        Node target = call.target();
        if (target instanceof Deferred function && FunctionMethods.runsBody(function.type(), call.method())) {
            return apply(function.lambda, function.environment, call.arguments());
        } else if (!mayInline(call)) {
            return null;
        } else if (target == null) {
            Lambda body = bodyOf(call.method());
            return body == null ? null : apply(body, null, call.arguments());
        }
        Deferred function = functionCalledBy(call);
        if (function != null) {
            return apply(function.lambda, function.environment, call.arguments());
        } else if (evaluator.known.isKnown(target) && !(target instanceof Deferred)) {
            return onKnownTarget(call, target);
        }
        Lambda body = isExact(call, target) ? bodyOf(implementation(call, target.type())) : null;
        if (body == null || target instanceof Deferred) {
            return body == null ? null : applyTo(body, target, call);
        }
        return onReceiver(target, receiver -> applyTo(body, receiver, call));
    }

    /** Whether the depth and the budget allow one more body, and the back end does not want the call itself. */
    public boolean mayInline(Call call) {
        return evaluator.depth() <= DEEPEST_WALK
                && (active.size() <= FREE_NESTING || ++spent <= BUDGET)
                && !evaluator.planner.translates(call.method())
                && !isOurs(call.method());
    }

    static boolean isOurs(Method method) {
        Class<?> owner = method.getDeclaringClass();
        return Operators.class.isAssignableFrom(owner)
                || owner == Expr.class
                || owner == Row.class
                || owner == Row.Layout.class;
    }

    private @Nullable Deferred functionCalledBy(Call call) {
        Method method = call.method();
        boolean isInvocation = Modifier.isAbstract(method.getModifiers())
                && Types.abstractMethod(method.getDeclaringClass())
                        .filter(own -> own.getName().equals(method.getName()))
                        .isPresent();
        return isInvocation ? evaluator.applications.function(call.children().get(0), method) : null;
    }

    /** Whether the code that a known target really runs changes none of its operands, and hands out no part that can change. */
    boolean onlyReads(Call call) {
        Node receiver = presentWithOwnMethods(call.children().get(0));
        return receiver != null && onlyReads(call, implementationFor(call, receiver));
    }

    /** Whether the code that a known target really runs neither changes it nor hands out a part that can change. */
    boolean leavesItsTargetAlone(Call call) {
        Deferred function = functionCalledBy(call);
        return function != null
                ? !Exposure.exposes(function.lambda.body(), Slot.class::isInstance, any -> false)
                : spares(call, call.children().get(0), new HashMap<>());
    }

    /** Whether the code neither changes nor hands out the known object that a variable holds, judged by its class. */
    boolean leavesAlone(Node code, Parameter variable, Node object) {
        return leavesAlone(code, variable, object, new HashMap<>());
    }

    private boolean leavesAlone(Node code, Parameter variable, Node object, Map<Method, Boolean> judged) {
        return !Exposure.exposes(
                code, root -> root == variable, call -> call.target() == variable && spares(call, object, judged));
    }

    private boolean spares(Call call, Node object, Map<Method, Boolean> judged) {
        Node receiver = presentWithOwnMethods(object);
        if (receiver == null) {
            return false;
        }
        Method method = implementationFor(call, receiver);
        // A method that comes back to itself finds "no" here.
        if (judged.putIfAbsent(method, false) == null) {
            Lambda body = bodyOf(method);
            judged.put(
                    method,
                    body == null
                            ? onlyReads(call, method)
                            : leavesAlone(body.body(), body.parameters().get(0), object, judged));
        }
        return judged.getOrDefault(method, false);
    }

    private static boolean onlyReads(Call call, Method implementation) {
        return Immutables.includes(call.type())
                && !Effects.ofCall(call, implementation).contains(Effect.WRITES);
    }

    private @Nullable Node presentWithOwnMethods(Node known) {
        Node value = hasOwnMethods(known) ? evaluator.known.evaluate(known) : null;
        return (value != null && KnownValues.isPresent(value)) ? value : null;
    }

    /** The body of exactly this method, unless it is being inlined already. */
    public @Nullable Lambda bodyOf(Method method) {
        if (method.getReturnType() == void.class || evaluator.planner.translates(method)) {
            return null;
        }
        return MethodBodies.of(method)
                .filter(body -> active.stream().noneMatch(caller -> caller == body))
                .orElse(null);
    }

    private Node apply(Lambda body, @Nullable Environment environment, List<Node> arguments) {
        active.add(body);
        Node result = evaluator.applications.apply(body, environment, arguments);
        active.remove(active.size() - 1);
        return result;
    }

    public Node applyTo(Lambda body, Node receiver, Call call) {
        return apply(
                body,
                null,
                Stream.concat(Stream.of(receiver), call.arguments().stream()).toList());
    }

    /** Evaluates the target once, and gives null if it is null. */
    public Node onReceiver(Node target, UnaryOperator<Node> result) {
        return evaluator.applications.sharing(
                target, receiver -> evaluator.simplifier.unlessNull(receiver, result.apply(receiver)));
    }

    private static boolean hasOwnMethods(Node target) {
        Class<?> type = target.type();
        return !Chains.isStream(type)
                && (!Types.isPlatform(type) || Modifier.isAbstract(type.getModifiers()) || type == Object.class)
                && !type.isArray();
    }

    /** The plan is made for the class that the object has. */
    private @Nullable Node onKnownTarget(Call call, Node target) {
        if (!hasOwnMethods(target)) {
            return null;
        }
        Node receiver = evaluator.known.evaluate(target);
        if (!KnownValues.isPresent(receiver)) {
            return evaluator.simplifier.convert(receiver, call.type());
        }
        Lambda body = bodyOf(implementationFor(call, receiver));
        return body == null ? null : applyTo(body, Exposed.isIn(target) ? target : receiver, call);
    }

    private Method implementationFor(Call call, Node present) {
        boolean isSettled =
                !Dispatch.isVirtual(call) || Modifier.isFinal(present.type().getModifiers());
        return implementation(call, isSettled ? present.type() : evaluator.known.decide(present, Object::getClass));
    }

    public static Method implementation(Call call, Class<?> type) {
        return Dispatch.isVirtual(call) ? Dispatch.implementation(type, call.method()) : call.method();
    }

    /** Whether the call runs the method that the static type of its target has. */
    public boolean isExact(Call call, Node target) {
        Class<?> type = target.type();
        Method method = implementation(call, type);
        return !Dispatch.isVirtual(call)
                || target instanceof Deferred
                || target instanceof Construct
                || ((type.getModifiers() | method.getModifiers()) & Modifier.FINAL) != 0
                || ((!Modifier.isAbstract(type.getModifiers()) || evaluator.planner.knowsSubclassesOf(type))
                        && !type.isEnum()
                        && !evaluator.planner.mayOverride(type, method));
    }
}
