package dev.exprtree.capture;

import dev.exprtree.ExprException;
import dev.exprtree.rewrite.Application;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Recipe;
import dev.exprtree.shape.Shape;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Follows the functions that one lambda has captured and calls, and theirs in turn, and combines their closures. */
final class FunctionInliner {
    /** A function that is used twice at each of many levels makes a tree of exponential size. */
    private static final int MOST_FUNCTIONS = 500_000;

    private static final Shape OPAQUE_TEST =
            CapturedClass.calling(FunctionMethods.TEST).shape();

    /** The default methods that are being inlined, each with its function. One that is met again stays a call. */
    private final List<Active> active = new ArrayList<>();

    private int depth;
    private int functions;

    Closure inline(CapturedClass type, Closure own) {
        if (++depth > Node.MAX_DEPTH) {
            throw new ExprException(
                    "Captured functions call each other more than " + Node.MAX_DEPTH + " levels deep. "
                            + "Flatten them: a run of and() or of or() is one level at any length, but any other call adds one.");
        }
        Logical.Operator junction = type.junction();
        if (type.isMethod()) {
            active.add(new Active(type, own.value(0)));
        }
        Closure inlined = junction != null ? join(junction, own) : inlineCalls(type.calls(), own);
        if (type.isMethod()) {
            active.remove(active.size() - 1);
        }
        depth--;
        return inlined;
    }

    private Closure inlineCalls(List<CallInlining.SlotCall> calls, Closure own) {
        List<CallInlining.SlotCall> inlined = new ArrayList<>(calls.size());
        List<Closure> operands = new ArrayList<>(calls.size() + 1);
        operands.add(own);
        for (CallInlining.SlotCall call : calls) {
            Closure callee = treeOf(own.value(call.slot()), call.method());
            if (callee != null) {
                inlined.add(call);
                operands.add(callee);
            }
        }
        return inlined.isEmpty() ? own : Closure.derive(new CallInlining(inlined), operands.toArray(Closure[]::new));
    }

    /** Gathers the terms of {@code a.and(b).and(c)...} in a loop, so that the chain may be of any length. */
    private Closure join(Logical.Operator operator, Closure first) {
        List<Closure> terms = new ArrayList<>();
        List<@Nullable Object> pending = new ArrayList<>();
        pushOperands(first, pending);
        while (!pending.isEmpty()) {
            Object term = pending.remove(pending.size() - 1);
            if (term != null && CapturedClass.of(term).junction() == operator) {
                pushOperands(Objects.requireNonNull(CapturedClass.of(term).closureOf(term)), pending);
            } else {
                Closure tree = treeOf(term, FunctionMethods.TEST);
                terms.add(tree != null ? tree : new Closure(OPAQUE_TEST, new Object[] {term}));
            }
        }
        return Closure.derive(new Joining(operator), terms.toArray(Closure[]::new));
    }

    private static void pushOperands(Closure junction, List<@Nullable Object> pending) {
        pending.add(junction.value(1));
        pending.add(junction.value(0));
    }

    private @Nullable Closure treeOf(@Nullable Object function, Method called) {
        if (++functions > MOST_FUNCTIONS) {
            throw new ExprException("The lambda calls more than " + MOST_FUNCTIONS
                    + " captured functions, counting each use. Split it into parts.");
        } else if (function == null) {
            return null;
        }
        CapturedClass type = CapturedClass.of(function).calledBy(function, called);
        if (type == null || (type.isMethod() && active.contains(new Active(type, function)))) {
            return null;
        }
        Closure own = type.closureOf(function);
        if (own == null || !(own.shape().template() instanceof Lambda)) {
            return null;
        }
        return type.callsCapturedFunctions() ? inline(type, own) : own;
    }

    private record Active(CapturedClass method, @Nullable Object function) {}

    /** One predicate from several, on the narrowest of their parameter types. */
    private record Joining(Logical.Operator operator) implements Recipe {
        @Override
        public Node build(List<Node> operands) {
            Parameter narrowest = ((Lambda) operands.get(0)).parameters().get(0);
            for (Node operand : operands) {
                Parameter other = ((Lambda) operand).parameters().get(0);
                if (other.type() != narrowest.type() && narrowest.type().isAssignableFrom(other.type())) {
                    narrowest = other;
                }
            }
            List<Parameter> shared = List.of(Nodes.parameter(narrowest.name(), narrowest.type()));
            List<Node> terms = operands.stream()
                    .map(operand -> Application.apply((Lambda) operand, shared))
                    .toList();
            return Nodes.lambda(Predicate.class, shared, Nodes.logical(operator, terms))
                    .at(operands.get(0).location());
        }
    }
}
