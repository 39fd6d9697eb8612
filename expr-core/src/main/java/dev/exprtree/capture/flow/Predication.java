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
    private final Block join;
    private final List<Variable> statements = new ArrayList<>();
    private final List<Path> arrivals = new ArrayList<>();
    private final List<Path> departures = new ArrayList<>();

    private record Path(Guard guard, Flow end) {}

    private Predication(Block join) {
        this.join = join;
    }

    static Flow attach(Flow flow, Block join, Flow code) {
        Predication predication = new Predication(join);
        predication.follow(flow, null);
        boolean joinIsTested = flow instanceof Flow.Switch && !predication.departures.isEmpty();
        Flow decision = predication.decide(predication.arrive(code), joinIsTested);
        return Flows.steps(predication.statements, decision);
    }

    private void follow(Flow start, @Nullable Guard entered) {
        Flow flow = start;
        Guard guard = entered;
        while (flow.reaches(join) && !(flow instanceof Flow.Jump)) {
            if (flow instanceof Flow.Steps steps) {
                for (Variable statement : steps.statements) {
                    hoist(statement, guard);
                }
                flow = steps.rest;
            } else if (flow instanceof Flow.If decision) {
                // The side that goes on gets the test itself, so that a null in it acts as in && and ||.
                boolean thenArrives = decision.then instanceof Flow.Jump && decision.then.reaches(join);
                Value test = thenArrives ? Value.not(decision.test) : decision.test;
                Guard tested = new Guard(guard, () -> test, true);
                Guard opposite = new Guard(guard, () -> Value.not(tested.read()), false);
                follow(decision.then, thenArrives ? opposite : tested);
                guard = thenArrives ? tested : opposite;
                flow = decision.otherwise;
            } else {
                Flow.Switch cases = (Flow.Switch) flow;
                for (int i = 0; i < cases.tests.size(); i++) {
                    Value test = cases.tests.get(i);
                    follow(cases.arms.get(i), new Guard(guard, () -> test, false));
                }
                guard = new Guard(guard, () -> Value.not(Value.join(Logical.Operator.OR, cases.tests)), false);
                flow = cases.arms.get(cases.tests.size());
            }
        }
        (flow.reaches(join) ? arrivals : departures).add(new Path(Objects.requireNonNull(guard), flow));
    }

    private void hoist(Variable statement, @Nullable Guard guard) {
        if (guard != null) {
            Value value = statement.definition();
            if (statement.type() == void.class) {
                value = new Value.Sequence(List.of(new Variable(value)), Value.constant(0));
                statement.retype(int.class);
            }
            statement.define(
                    new Value.Choice(statement.type(), List.of(guard.read(), value, Value.zero(statement.type()))));
        }
        statements.add(statement);
    }

    /** The join's code, after each merge has taken the value of the path that arrived. */
    private Flow arrive(Flow code) {
        for (int i = 0; i < join.merges.size(); i++) {
            List<Value> operands = new ArrayList<>();
            for (Path path : arrivals) {
                if (path != arrivals.get(arrivals.size() - 1)) {
                    operands.add(path.guard.read());
                }
                operands.add(((Flow.Jump) path.end).edge.arguments().get(i));
            }
            Variable merge = join.merges.get(i);
            merge.define(operands.size() == 1 ? operands.get(0) : new Value.Choice(merge.type(), operands));
        }
        return Flows.steps(join.merges, code);
    }

    private Flow decide(Flow joined, boolean joinIsTested) {
        List<Value> tests = new ArrayList<>();
        List<Flow> arms = new ArrayList<>();
        if (joinIsTested) {
            // As the default, its test would name every other case, again for each case that it falls through.
            tests.add(Value.join(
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
        return new Flow.Switch(tests, arms);
    }

    /** Whether a path was taken. It gets a variable when it is first read, or at once if its test must run. */
    private final class Guard {
        private final @Nullable Guard outer;
        private final Supplier<Value> test;
        private @Nullable Variable flag;

        Guard(@Nullable Guard outer, Supplier<Value> test, boolean mustRun) {
            this.outer = outer;
            this.test = test;
            if (mustRun) {
                flag = declare();
            }
        }

        private Value condition() {
            return outer == null ? test.get() : Value.join(Logical.Operator.AND, List.of(outer.read(), test.get()));
        }

        private Variable declare() {
            Variable declared = new Variable(condition());
            declared.retype(boolean.class);
            declared.name("taken");
            statements.add(declared);
            return declared;
        }

        Value read() {
            if (flag == null) {
                flag = declare();
            }
            flag.countUse();
            return flag;
        }

        /** Needs no variable if nothing has read the guard before. */
        Value readLast() {
            return flag == null ? condition() : read();
        }
    }
}
