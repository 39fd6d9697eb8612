package dev.exprtree.prepare;

import dev.exprtree.Expr;
import dev.exprtree.capture.MethodBodies;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.Null;
import dev.exprtree.row.Row;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replaces calls of the application's functions and methods by their bodies, where that cannot change the answer. */
final class Inliner {
    private static final int DEEPEST_WALK = 300;

    /** Calls nested deeper than this count against a budget, which ends recursion and exponential growth. */
    private static final int FREE_NESTING = 4;

    private static final int BUDGET = 2_000;
    private static final Method GET_CLASS = Types.method(Object.class, "getClass");
    private static final Method TEST = Types.method(Predicate.class, "test", Object.class);

    private final Preparer preparer;
    private final List<Lambda> active = new ArrayList<>();
    private int spent;

    Inliner(Preparer preparer) {
        this.preparer = preparer;
    }

    /** The call's result; null if it stays a call. */
    @Nullable
    Node inline(Call call) {
        if (active.isEmpty()) {
            spent = 0;
        }
        Node target = call.target();
        if (target instanceof Deferred function && isInvocation(call)) {
            return apply(function.lambda, function.environment, call.arguments());
        }
        if (preparer.depth() > DEEPEST_WALK
                || (active.size() > FREE_NESTING && ++spent > BUDGET)
                || preparer.planner.translates(call.method())
                || isLibraryCall(call)) {
            return null;
        }
        if (target == null) {
            Lambda body = bodyOf(call.method());
            return body == null ? null : apply(body, null, call.arguments());
        }
        Deferred function = isInvocation(call) ? preparer.applications.function(target) : null;
        if (function != null) {
            return apply(function.lambda, function.environment, call.arguments());
        }
        return (preparer.known.isKnown(target) && !(target instanceof Deferred))
                ? onKnownTarget(call, target)
                : onRow(call, target);
    }

    private static boolean isLibraryCall(Call call) {
        Class<?> owner = call.method().getDeclaringClass();
        return Operators.class.isAssignableFrom(owner)
                || owner == Expr.class
                || owner == Row.class
                || owner == Row.Layout.class;
    }

    private static boolean isInvocation(Call call) {
        Method method = call.method();
        return Modifier.isAbstract(method.getModifiers())
                && Types.abstractMethod(method.getDeclaringClass())
                        .filter(own -> own.getName().equals(method.getName()))
                        .isPresent();
    }

    private @Nullable Lambda bodyOf(Method method) {
        if (Types.isPlatform(method.getDeclaringClass())
                || method.getReturnType() == void.class
                || preparer.planner.translates(method)) {
            return null;
        }
        return MethodBodies.of(method)
                .filter(body -> active.stream().noneMatch(caller -> caller == body))
                .orElse(null);
    }

    private Node apply(Lambda body, @Nullable Environment environment, List<Node> arguments) {
        active.add(body);
        Node result = preparer.applications.apply(body, environment, arguments);
        active.remove(active.size() - 1);
        return result;
    }

    private Node applyTo(Lambda body, Node receiver, Call call) {
        return apply(
                body,
                null,
                Stream.concat(Stream.of(receiver), call.arguments().stream()).toList());
    }

    /** The plan is made for the class that the object has. */
    private @Nullable Node onKnownTarget(Call call, Node target) {
        if (Types.isPlatform(target.type())
                && !Modifier.isAbstract(target.type().getModifiers())
                && target.type() != Object.class) {
            return null;
        }
        if (!KnownValues.isShareable(target) && !(target instanceof New)) {
            return null;
        }
        Node receiver = preparer.known.evaluate(target);
        if (!KnownValues.isPresent(receiver)) {
            return preparer.simplifier.convert(receiver, call.type());
        }
        Method method = call.method();
        if (Dispatch.isVirtual(call) && !Modifier.isFinal(receiver.type().getModifiers())) {
            method = Dispatch.implementation(preparer.known.decide(receiver, Object::getClass), method);
        } else if (Dispatch.isVirtual(call)) {
            method = Dispatch.implementation(receiver.type(), method);
        }
        Lambda body = bodyOf(method);
        if (body == null) {
            return null;
        }
        Node own = preparer.mutations.valueOf(body.parameters().get(0), target, body.body());
        return applyTo(body, preparer.known.isKnown(own) ? receiver : own, call);
    }

    private @Nullable Node onRow(Call call, Node target) {
        Class<?> type = target.type();
        Method method = Dispatch.isVirtual(call) ? Dispatch.implementation(type, call.method()) : call.method();
        boolean isExact = !Dispatch.isVirtual(call)
                || target instanceof Deferred
                || target instanceof Construct
                || ((type.getModifiers() | method.getModifiers()) & Modifier.FINAL) != 0
                || ((!Modifier.isAbstract(type.getModifiers()) || preparer.planner.knowsSubclassesOf(type))
                        && !type.isEnum()
                        && !preparer.planner.mayOverride(type, method));
        if (type.isEnum() && !preparer.planner.runsJava() && !Types.isPlatform(method.getDeclaringClass())) {
            return forEachConstant(target, call.type(), constant -> {
                Call known = (Call) call.withChildren(Stream.concat(Stream.of(constant), call.arguments().stream())
                        .toList());
                Node result = preparer.known.areKnown(known.children()) ? null : inline(known);
                return result != null ? result : preparer.operation(known, known.children());
            });
        }
        Lambda body = bodyOf(method);
        if (body == null || (!isExact && (!preparer.planner.runsJava() || CallResolution.isAbsorbable(call.type())))) {
            return null;
        }
        if (target instanceof Deferred) {
            return applyTo(body, target, call);
        }
        return preparer.applications.sharing(
                target,
                receiver -> preparer.simplifier.unlessNull(
                        receiver,
                        isExact ? applyTo(body, receiver, call) : unlessOverridden(call, method, body, receiver)));
    }

    /** In memory a row may be of any subclass, so each is asked whether it has the method that was inlined. */
    private Node unlessOverridden(Call call, Method method, Lambda body, Node receiver) {
        Predicate<Object> inherits = Dispatch.inherits(method);
        Node isOwnClass =
                Nodes.binary(Binary.Operator.EQUAL, Nodes.call(receiver, GET_CLASS), Nodes.constant(receiver.type()));
        Node applies = Nodes.or(
                isOwnClass, Nodes.call(preparer.known.compute(Predicate.class, values -> inherits), TEST, receiver));
        Node inlined = preparer.simplifier.convert(applyTo(body, receiver, call), call.type());
        List<Node> operands =
                Stream.concat(Stream.of(receiver), call.arguments().stream()).toList();
        return preparer.simplifier.conditional(applies, inlined, preparer.operation(call, operands));
    }

    /** An enum has few values, so anything asked of one is a choice among the answers for each. */
    Node forEachConstant(Node value, Class<?> type, UnaryOperator<Node> answer) {
        return preparer.applications.sharing(value, shared -> {
            List<Node> operands = new ArrayList<>();
            for (Object constant : shared.type().getEnumConstants()) {
                operands.add(new Equal(Equal.Nulls.UNKNOWN, shared, Nodes.constant(constant)));
                operands.add(preparer.simplifier.convert(answer.apply(Nodes.constant(constant)), type));
            }
            operands.add(new Null(type));
            return preparer.simplifier.conditional(type, operands, UnaryOperator.identity());
        });
    }
}
