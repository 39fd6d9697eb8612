package dev.exprtree.capture;

import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.rewrite.Application;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Recipe;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces {@code captured.test(x)} and {@code captured.compile().test(x)} by the body of what was captured. The first
 * operand is the caller; the others are what these calls run.
 */
record CallInlining(List<SlotCall> calls) implements Recipe {
    /** A method that is called on the function in a slot. */
    record SlotCall(int slot, Method method) {}

    static List<SlotCall> callsIn(Node template) {
        Set<SlotCall> calls = new LinkedHashSet<>();
        Trees.forEach(template, node -> {
            SlotCall call = slotCall(node);
            if (call != null) {
                calls.add(call);
            }
        });
        return List.copyOf(calls);
    }

    private static @Nullable SlotCall slotCall(Node node) {
        if (!(node instanceof Call call) || call.type() == void.class || call.isSuper()) {
            return null;
        }
        Node function = call.target();
        if (function instanceof Convert cast && cast.operand() instanceof Call source && isCompile(source.method())) {
            function = source.target();
        }
        return function instanceof Slot slot && mayApplyFunction(call.method())
                ? new SlotCall(slot.index(), call.method())
                : null;
    }

    /** The defaults of the JDK and of the library, such as {@code negate}, make functions rather than apply one. */
    private static boolean mayApplyFunction(Method method) {
        Class<?> owner = method.getDeclaringClass();
        return Types.abstractMethod(owner).isPresent()
                && (Modifier.isAbstract(method.getModifiers())
                        || (method.isDefault()
                                && !Types.isPlatform(owner)
                                && owner != Pred.class
                                && owner != Fn.class));
    }

    /** Expr depends on this package, so it is known here only as the tree that can be compiled. */
    private static boolean isCompile(Method method) {
        return method.getName().equals("compile") && Closed.class.isAssignableFrom(method.getDeclaringClass());
    }

    @Override
    public Node build(List<Node> operands) {
        return Trees.transform(narrowed((Lambda) operands.get(0), operands), node -> {
            Lambda callee = calleeOf(node, operands);
            if (callee == null) {
                return withoutBoxing(node);
            }
            Node result = Application.apply(callee, ((Call) node).arguments());
            return Nodes.coerce(
                    node.type().isPrimitive() ? result : Nodes.coerce(result, Types.box(result.type())), node.type());
        });
    }

    private @Nullable Lambda calleeOf(Node node, List<Node> operands) {
        SlotCall call = slotCall(node);
        int index = call == null ? -1 : calls.indexOf(call);
        return index < 0 ? null : (Lambda) operands.get(index + 1);
    }

    /** A generic call boxes its arguments and its result, for the other side to unbox. */
    private static Node withoutBoxing(Node node) {
        return node instanceof Convert outer
                        && outer.type().isPrimitive()
                        && outer.operand() instanceof Convert inner
                        && !inner.type().isPrimitive()
                        && inner.operand().type() == outer.type()
                ? inner.operand()
                : node;
    }

    /**
     * In a generic helper, {@code x -> !captured.test(x)} knows x only as an Object. If that call is the first thing it
     * does, x is always cast to the callee's type, and so may as well be declared with it.
     */
    private Lambda narrowed(Lambda caller, List<Node> operands) {
        Node first = firstEvaluated(caller.body());
        Lambda callee = calleeOf(first, operands);
        if (callee == null) {
            return caller;
        }
        List<Parameter> parameters = new ArrayList<>(caller.parameters());
        for (int i = 0; i < parameters.size(); i++) {
            for (int j = 0; j < callee.parameters().size(); j++) {
                Parameter own = parameters.get(i);
                Parameter theirs = callee.parameters().get(j);
                if (((Call) first).arguments().get(j) == own
                        && own.type() != theirs.type()
                        && own.type().isAssignableFrom(theirs.type())) {
                    parameters.set(i, Nodes.parameter(theirs.name(), theirs.type()));
                }
            }
        }
        return (Lambda) Nodes.lambda(
                        caller.type(),
                        parameters,
                        ParameterReplacer.replace(caller.body(), caller.parameters(), parameters))
                .at(caller.location());
    }

    /** The first operation that could throw or have an effect, taking the function of an inlined call as given. */
    private static Node firstEvaluated(Node node) {
        if (node instanceof Lambda) {
            return node;
        }
        List<Node> operands = slotCall(node) != null ? ((Call) node).arguments() : node.children();
        for (Node operand : operands) {
            if (!Application.isInert(operand)) {
                return firstEvaluated(operand);
            } else if (node instanceof Logical || node instanceof Conditional) {
                break;
            }
        }
        return node;
    }
}
