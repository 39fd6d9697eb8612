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
    static StructuredCode steps(List<Variable> statements, StructuredCode rest) {
        Deque<Variable> kept =
                new ArrayDeque<>(rest instanceof StructuredCode.Steps steps ? steps.statements : List.of());
        StructuredCode last = rest instanceof StructuredCode.Steps steps ? steps.rest : rest;
        for (int i = statements.size() - 1; i >= 0; i--) {
            Variable statement = statements.get(i);
            List<PendingValue> next =
                    kept.isEmpty() ? last.head() : List.of(kept.getFirst().definition());
            if (Uses.canAbsorb(next, statement)) {
                statement.inline();
            } else {
                kept.addFirst(statement);
            }
        }
        return kept.isEmpty() ? last : new StructuredCode.Steps(List.copyOf(kept), last);
    }

    /** A decision. Two that share an exit become one: {@code a ? (b ? x : y) : y} is {@code a && b ? x : y}. */
    static StructuredCode branch(PendingValue test, StructuredCode then, StructuredCode otherwise) {
        StructuredCode merged = shortCircuit(test, then, otherwise);
        if (merged == null) {
            merged = shortCircuit(PendingValue.not(test), otherwise, then);
        }
        return merged != null ? merged : new StructuredCode.If(test, then, otherwise);
    }

    private static @Nullable StructuredCode shortCircuit(
            PendingValue goesOn, StructuredCode next, StructuredCode exit) {
        if (!((next instanceof StructuredCode.Steps steps ? steps.rest : next) instanceof StructuredCode.If inner)) {
            return null;
        }
        boolean isAnd = isSameExit(exit, inner.otherwise);
        if (!isAnd && !isSameExit(exit, inner.then)) {
            return null;
        }
        PendingValue second =
                next instanceof StructuredCode.Steps steps ? Uses.enclose(steps.statements, inner.test) : inner.test;
        if (second == null) {
            return null;
        }
        PendingValue both = isAnd
                ? PendingValue.join(Logical.Operator.AND, List.of(goesOn, second))
                : PendingValue.join(Logical.Operator.OR, List.of(PendingValue.not(goesOn), second));
        return branch(both, inner.then, inner.otherwise);
    }

    private static boolean isSameExit(StructuredCode first, StructuredCode second) {
        return first instanceof StructuredCode.Jump a
                && second instanceof StructuredCode.Jump b
                && a.isDirect
                && b.isDirect
                && a.edge.isSameAs(b.edge);
    }

    /** The flow as an expression, with a value in place of each jump. */
    static PendingValue toValue(StructuredCode flow, Class<?> type, Function<BasicBlock.Edge, PendingValue> result) {
        if (flow instanceof StructuredCode.Jump jump) {
            return result.apply(jump.edge);
        } else if (flow instanceof StructuredCode.Fail fail) {
            return fail.thrown;
        } else if (flow instanceof StructuredCode.Steps steps) {
            return new PendingValue.Sequence(steps.statements, toValue(steps.rest, type, result));
        }
        List<PendingValue> operands = new ArrayList<>();
        StructuredCode rest = flow;
        while (rest instanceof StructuredCode.If decision) {
            operands.add(decision.test);
            operands.add(toValue(decision.then, type, result));
            rest = decision.otherwise;
        }
        if (rest instanceof StructuredCode.Switch cases) {
            for (int i = 0; i < cases.tests.size(); i++) {
                operands.add(cases.tests.get(i));
                operands.add(toValue(cases.arms.get(i), type, result));
            }
            rest = cases.arms.get(cases.tests.size());
        }
        operands.add(toValue(rest, type, result));
        return new PendingValue.Choice(type, operands);
    }

    /** Visits the flow and all its parts. */
    static void forEach(StructuredCode flow, Consumer<StructuredCode> action) {
        Deque<StructuredCode> pending = new ArrayDeque<>(List.of(flow));
        while (!pending.isEmpty()) {
            StructuredCode part = pending.pop();
            action.accept(part);
            pending.addAll(partsOf(part));
        }
    }

    static List<StructuredCode> partsOf(StructuredCode flow) {
        if (flow instanceof StructuredCode.Steps steps) {
            return List.of(steps.rest);
        } else if (flow instanceof StructuredCode.If decision) {
            return List.of(decision.then, decision.otherwise);
        }
        return flow instanceof StructuredCode.Switch cases ? cases.arms : List.of();
    }

    /** The same flow with other parts. */
    static StructuredCode withParts(StructuredCode flow, List<StructuredCode> parts) {
        if (flow instanceof StructuredCode.Steps steps) {
            return steps(steps.statements, parts.get(0));
        } else if (flow instanceof StructuredCode.If decision) {
            return branch(decision.test, parts.get(0), parts.get(1));
        }
        return new StructuredCode.Switch(((StructuredCode.Switch) flow).tests, parts);
    }
}
