package dev.exprtree.capture.flow;

import dev.exprtree.tree.Logical;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds flows in their simplest form, and turns them into values. */
final class Flows {
    private Flows() {}

    /** Statements and then a flow. A statement moves into its only reader where that keeps the order of evaluation. */
    static Flow steps(List<Variable> statements, Flow rest) {
        Deque<Variable> kept = new ArrayDeque<>(rest instanceof Flow.Steps steps ? steps.statements : List.of());
        Flow last = rest instanceof Flow.Steps steps ? steps.rest : rest;
        for (int i = statements.size() - 1; i >= 0; i--) {
            Variable statement = statements.get(i);
            List<Value> next =
                    kept.isEmpty() ? last.head() : List.of(kept.getFirst().definition());
            if (Uses.canAbsorb(next, statement)) {
                statement.inline();
            } else {
                kept.addFirst(statement);
            }
        }
        return kept.isEmpty() ? last : new Flow.Steps(List.copyOf(kept), last);
    }

    /** A decision. Two that share an exit become one: {@code a ? (b ? x : y) : y} is {@code a && b ? x : y}. */
    static Flow branch(Value test, Flow then, Flow otherwise) {
        Flow merged = shortCircuit(test, then, otherwise);
        if (merged == null) {
            merged = shortCircuit(Value.not(test), otherwise, then);
        }
        return merged != null ? merged : new Flow.If(test, then, otherwise);
    }

    private static @Nullable Flow shortCircuit(Value goesOn, Flow next, Flow exit) {
        if (!((next instanceof Flow.Steps steps ? steps.rest : next) instanceof Flow.If inner)) {
            return null;
        }
        boolean isAnd = isSameExit(exit, inner.otherwise);
        if (!isAnd && !isSameExit(exit, inner.then)) {
            return null;
        }
        Value second = next instanceof Flow.Steps steps ? Uses.enclose(steps.statements, inner.test) : inner.test;
        if (second == null) {
            return null;
        }
        Value both = isAnd
                ? Value.join(Logical.Operator.AND, List.of(goesOn, second))
                : Value.join(Logical.Operator.OR, List.of(Value.not(goesOn), second));
        return branch(both, inner.then, inner.otherwise);
    }

    private static boolean isSameExit(Flow first, Flow second) {
        return first instanceof Flow.Jump a
                && second instanceof Flow.Jump b
                && a.isDirect
                && b.isDirect
                && a.edge.isSameAs(b.edge);
    }

    /** The flow as an expression, with a value in place of each jump. */
    static Value toValue(Flow flow, Class<?> type, Function<Block.Edge, Value> result) {
        if (flow instanceof Flow.Jump jump) {
            return result.apply(jump.edge);
        } else if (flow instanceof Flow.Fail fail) {
            return fail.thrown;
        } else if (flow instanceof Flow.Steps steps) {
            return new Value.Sequence(steps.statements, toValue(steps.rest, type, result));
        }
        List<Value> operands = new ArrayList<>();
        Flow rest = flow;
        while (rest instanceof Flow.If decision) {
            operands.add(decision.test);
            operands.add(toValue(decision.then, type, result));
            rest = decision.otherwise;
        }
        if (rest instanceof Flow.Switch cases) {
            for (int i = 0; i < cases.tests.size(); i++) {
                operands.add(cases.tests.get(i));
                operands.add(toValue(cases.arms.get(i), type, result));
            }
            rest = cases.arms.get(cases.tests.size());
        }
        operands.add(toValue(rest, type, result));
        return new Value.Choice(type, operands);
    }

    /** Visits the flow and all its parts. */
    static void forEach(Flow flow, Consumer<Flow> action) {
        Deque<Flow> pending = new ArrayDeque<>(List.of(flow));
        while (!pending.isEmpty()) {
            Flow part = pending.pop();
            action.accept(part);
            pending.addAll(partsOf(part));
        }
    }

    static List<Flow> partsOf(Flow flow) {
        if (flow instanceof Flow.Steps steps) {
            return List.of(steps.rest);
        } else if (flow instanceof Flow.If decision) {
            return List.of(decision.then, decision.otherwise);
        }
        return flow instanceof Flow.Switch cases ? cases.arms : List.of();
    }

    /** The same flow with other parts. */
    static Flow withParts(Flow flow, List<Flow> parts) {
        if (flow instanceof Flow.Steps steps) {
            return steps(steps.statements, parts.get(0));
        } else if (flow instanceof Flow.If decision) {
            return branch(decision.test, parts.get(0), parts.get(1));
        }
        return new Flow.Switch(((Flow.Switch) flow).tests, parts);
    }
}
