package dev.exprtree.capture.flow;

import dev.exprtree.tree.Logical;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Joins paths that no conditional expression can: those that assign several variables, fall through a case, or share
 * a tail with an early return. The statements on the way to the join are laid in a row, each under a flag that says
 * whether its path was taken.
 *
 * <pre>
 * if (a) { x = f(); if (x &gt; 0) return x; } tail     g = a; x = g ? f() : 0; g &amp;&amp; x &gt; 0 ? x : tail
 * </pre>
 */
final class Predication {
    private final BasicBlock join;
    private final List<Variable> statements = new ArrayList<>();
    private final List<Path> arrivals = new ArrayList<>();
    private final List<Path> departures = new ArrayList<>();

    private record Path(Guard guard, StructuredCode end) {}

    private Predication(BasicBlock join) {
        this.join = join;
    }

    static StructuredCode attach(StructuredCode flow, BasicBlock join, StructuredCode code) {
        Predication predication = new Predication(join);
        predication.follow(flow, null);
        boolean joinIsTested = flow instanceof StructuredCode.Switch && !predication.departures.isEmpty();
        StructuredCode decision = predication.decide(predication.arrive(code), joinIsTested);
        return Flows.steps(predication.statements, decision);
    }

    private void follow(StructuredCode start, @Nullable Guard entered) {
        StructuredCode flow = start;
        Guard guard = entered;
        while (flow.reaches(join) && !(flow instanceof StructuredCode.Jump)) {
            if (flow instanceof StructuredCode.Steps steps) {
                for (Variable statement : steps.statements) {
                    hoist(statement, guard);
                }
                flow = steps.rest;
            } else if (flow instanceof StructuredCode.If decision) {
                // The side that goes on gets the test itself, so that a null in it acts as in && and ||.
                boolean thenArrives = decision.then instanceof StructuredCode.Jump && decision.then.reaches(join);
                PendingValue test = thenArrives ? PendingValue.not(decision.test) : decision.test;
                Guard tested = new Guard(guard, () -> test, true);
                Guard opposite = new Guard(guard, () -> PendingValue.not(tested.read()), false);
                follow(decision.then, thenArrives ? opposite : tested);
                guard = thenArrives ? tested : opposite;
                flow = decision.otherwise;
            } else {
                StructuredCode.Switch cases = (StructuredCode.Switch) flow;
                for (int i = 0; i < cases.tests.size(); i++) {
                    PendingValue test = cases.tests.get(i);
                    follow(cases.arms.get(i), new Guard(guard, () -> test, false));
                }
                guard = new Guard(
                        guard, () -> PendingValue.not(PendingValue.join(Logical.Operator.OR, cases.tests)), false);
                flow = cases.arms.get(cases.tests.size());
            }
        }
        (flow.reaches(join) ? arrivals : departures).add(new Path(Objects.requireNonNull(guard), flow));
    }

    private void hoist(Variable statement, @Nullable Guard guard) {
        if (guard != null) {
            PendingValue value = statement.definition();
            if (statement.type() == void.class) {
                value = new PendingValue.Sequence(List.of(new Variable(value)), PendingValue.constant(0));
                statement.retype(int.class);
            }
            statement.define(new PendingValue.Choice(
                    statement.type(), List.of(guard.read(), value, PendingValue.zero(statement.type()))));
        }
        statements.add(statement);
    }

    /** The join's code, after each merge has taken the value of the path that arrived. */
    private StructuredCode arrive(StructuredCode code) {
        for (int i = 0; i < join.merges.size(); i++) {
            List<PendingValue> operands = new ArrayList<>();
            for (Path path : arrivals) {
                if (path != arrivals.get(arrivals.size() - 1)) {
                    operands.add(path.guard.read());
                }
                operands.add(((StructuredCode.Jump) path.end).edge.arguments().get(i));
            }
            Variable merge = join.merges.get(i);
            merge.define(operands.size() == 1 ? operands.get(0) : new PendingValue.Choice(merge.type(), operands));
        }
        return Flows.steps(join.merges, code);
    }

    private StructuredCode decide(StructuredCode joined, boolean joinIsTested) {
        List<PendingValue> tests = new ArrayList<>();
        List<StructuredCode> arms = new ArrayList<>();
        if (joinIsTested) {
            // As the default, its test would name every other case, again for each case that it falls through.
            tests.add(PendingValue.join(
                    Logical.Operator.OR,
                    arrivals.stream().map(path -> path.guard.read()).toList()));
            arms.add(joined);
        }
        for (Path path : departures.subList(0, departures.size() - (joinIsTested ? 1 : 0))) {
            tests.add(path.guard.readLast());
            arms.add(path.end);
        }
        arms.add(joinIsTested ? departures.get(departures.size() - 1).end : joined);
        if (tests.size() <= 1) {
            return tests.isEmpty() ? arms.get(0) : Flows.branch(tests.get(0), arms.get(0), arms.get(1));
        }
        Uses.forEachRead(tests, Variable::pin);
        return new StructuredCode.Switch(tests, arms);
    }

    /** Whether a path was taken. It gets a variable when it is first read, or at once if its test must run. */
    private final class Guard {
        private final @Nullable Guard outer;
        private final Supplier<PendingValue> test;
        private @Nullable Variable flag;

        Guard(@Nullable Guard outer, Supplier<PendingValue> test, boolean mustRun) {
            this.outer = outer;
            this.test = test;
            if (mustRun) {
                flag = declare();
            }
        }

        private PendingValue condition() {
            return outer == null
                    ? test.get()
                    : PendingValue.join(Logical.Operator.AND, List.of(outer.read(), test.get()));
        }

        private Variable declare() {
            Variable declared = new Variable(condition());
            declared.retype(boolean.class);
            declared.name("taken");
            statements.add(declared);
            return declared;
        }

        PendingValue read() {
            if (flag == null) {
                flag = declare();
            }
            flag.countUse();
            return flag;
        }

        /** Needs no variable if nothing has read the guard before. */
        PendingValue readLast() {
            return flag == null ? condition() : read();
        }
    }
}
