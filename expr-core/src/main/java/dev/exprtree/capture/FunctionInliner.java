package dev.exprtree.capture;

import dev.exprtree.ExprException;
import dev.exprtree.rewrite.Application;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Recipe;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Follows the functions that one lambda has captured and calls, and theirs in turn, and combines their closures. */
final class FunctionInliner {
    /** A function that is used twice at each of many levels makes a tree of exponential size. */
    private static final int MOST_FUNCTIONS = 500_000;

    private static final Shape OPAQUE_TEST = opaqueTest();

    private int depth;
    private int functions;

    Closure inline(CapturedClass type, Closure own) {
        if (++depth > Node.MAX_DEPTH) {
            throw new ExprException(
                    "Captured functions call each other more than " + Node.MAX_DEPTH + " levels deep. "
                            + "Flatten them: a run of and() or of or() is one level at any length, but any other call adds one.");
        }
        Logical.Operator junction = type.junction();
        Closure inlined = junction != null ? join(junction, own) : inlineCalls(type.calledSlots(), own);
        depth--;
        return inlined;
    }

    private Closure inlineCalls(List<Integer> calledSlots, Closure own) {
        List<Integer> slots = new ArrayList<>(calledSlots.size());
        List<Closure> operands = new ArrayList<>(calledSlots.size() + 1);
        operands.add(own);
        for (int slot : calledSlots) {
            Closure callee = treeOf(own.value(slot));
            if (callee != null) {
                slots.add(slot);
                operands.add(callee);
            }
        }
        return slots.isEmpty() ? own : Closure.derive(new CallInlining(slots), operands.toArray(Closure[]::new));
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
                Closure tree = treeOf(term);
                terms.add(tree != null ? tree : new Closure(OPAQUE_TEST, new Object[] {term}));
            }
        }
        return Closure.derive(new Joining(operator), terms.toArray(Closure[]::new));
    }

    private static void pushOperands(Closure junction, List<@Nullable Object> pending) {
        pending.add(junction.value(1));
        pending.add(junction.value(0));
    }

    private @Nullable Closure treeOf(@Nullable Object function) {
        if (++functions > MOST_FUNCTIONS) {
            throw new ExprException("The lambda calls more than " + MOST_FUNCTIONS
                    + " captured functions, counting each use. Split it into parts.");
        } else if (function == null) {
            return null;
        }
        CapturedClass type = CapturedClass.of(function);
        Closure own = type.closureOf(function);
        if (own == null || !(own.shape().template() instanceof Lambda)) {
            return null;
        }
        return type.callsCapturedFunctions() ? inline(type, own) : own;
    }

    private static Shape opaqueTest() {
        Parameter value = Nodes.parameter("value", Object.class);
        Node call =
                Nodes.call(new Slot(0, Predicate.class), Types.method(Predicate.class, "test", Object.class), value);
        return new Shape(Nodes.lambda(Predicate.class, List.of(value), call), 1, Scope.LIBRARY);
    }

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
