package dev.exprtree.capture.flow;

import java.util.BitSet;
import java.util.List;

/** Structured code: a tree of decisions and statements, whose leaves throw or jump to code that is not in it yet. */
abstract sealed class Flow {
    /** The positions of the blocks that the leaves jump to. */
    private final BitSet targets = new BitSet();

    /** A chain of {@code else if} counts as one level, so whoever walks a flow loops over such chains. */
    private int depth;

    final boolean reaches(Block block) {
        return targets.get(block.position);
    }

    final int targetCount() {
        return targets.cardinality();
    }

    /** What is evaluated first, whichever way the flow goes. */
    abstract List<Value> head();

    final void contain(Flow part, int levels) {
        targets.or(part.targets);
        depth = Math.max(depth, part.depth + levels);
        Nesting.check(depth);
    }

    final void addTarget(Block block) {
        targets.set(block.position);
    }

    static final class Jump extends Flow {
        final Block.Edge edge;

        /** Whether a test jumps here itself, as those of {@code &&} and {@code ||} do, and not a branch's own code. */
        final boolean isDirect;

        Jump(Block.Edge edge, boolean isDirect) {
            this.edge = edge;
            this.isDirect = isDirect;
            addTarget(edge.target());
        }

        @Override
        List<Value> head() {
            return edge.arguments();
        }
    }

    static final class Fail extends Flow {
        final Value thrown;

        Fail(Value thrown) {
            this.thrown = thrown;
        }

        @Override
        List<Value> head() {
            return List.of(thrown);
        }
    }

    static final class Steps extends Flow {
        final List<Variable> statements;
        final Flow rest;

        Steps(List<Variable> statements, Flow rest) {
            this.statements = statements;
            this.rest = rest;
            contain(rest, 1);
        }

        @Override
        List<Value> head() {
            return List.of(statements.get(0).definition());
        }
    }

    static final class If extends Flow {
        final Value test;
        final Flow then;
        final Flow otherwise;

        If(Value test, Flow then, Flow otherwise) {
            this.test = test;
            this.then = then;
            this.otherwise = otherwise;
            contain(then, 1);
            contain(otherwise, 0);
        }

        @Override
        List<Value> head() {
            return List.of(test);
        }
    }

    /** Its tests are repeatable and exclude each other. There is one more arm than tests, for when none holds. */
    static final class Switch extends Flow {
        final List<Value> tests;
        final List<Flow> arms;

        Switch(List<Value> tests, List<Flow> arms) {
            this.tests = tests;
            this.arms = arms;
            arms.forEach(arm -> contain(arm, 1));
        }

        @Override
        List<Value> head() {
            return List.of();
        }
    }
}
