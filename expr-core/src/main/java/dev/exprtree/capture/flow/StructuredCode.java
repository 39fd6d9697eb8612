package dev.exprtree.capture.flow;

import java.util.BitSet;
import java.util.List;

/** Structured code: a tree of decisions and statements, whose leaves throw or jump to code that is not in it yet. */
abstract sealed class StructuredCode {
    /** The positions of the blocks that the leaves jump to. */
    private final BitSet targets = new BitSet();

    /** A chain of {@code else if} counts as one level, so whoever walks a flow loops over such chains. */
    private int depth;

    final boolean reaches(BasicBlock block) {
        return targets.get(block.position);
    }

    final int targetCount() {
        return targets.cardinality();
    }

    /** What is evaluated first, whichever way the flow goes. */
    abstract List<PendingValue> head();

    final void contain(StructuredCode part, int levels) {
        targets.or(part.targets);
        depth = Math.max(depth, part.depth + levels);
        Nesting.check(depth);
    }

    final void addTarget(BasicBlock block) {
        targets.set(block.position);
    }

    static final class Jump extends StructuredCode {
        final BasicBlock.Edge edge;

        /** Whether a test jumps here itself, as those of {@code &&} and {@code ||} do, and not a branch's own code. */
        final boolean isDirect;

        Jump(BasicBlock.Edge edge, boolean isDirect) {
            this.edge = edge;
            this.isDirect = isDirect;
            addTarget(edge.target());
        }

        @Override
        List<PendingValue> head() {
            return edge.arguments();
        }
    }

    static final class Fail extends StructuredCode {
        final PendingValue thrown;

        Fail(PendingValue thrown) {
            this.thrown = thrown;
        }

        @Override
        List<PendingValue> head() {
            return List.of(thrown);
        }
    }

    static final class Steps extends StructuredCode {
        final List<Variable> statements;
        final StructuredCode rest;

        Steps(List<Variable> statements, StructuredCode rest) {
            this.statements = statements;
            this.rest = rest;
            contain(rest, 1);
        }

        @Override
        List<PendingValue> head() {
            return List.of(statements.get(0).definition());
        }
    }

    static final class If extends StructuredCode {
        final PendingValue test;
        final StructuredCode then;
        final StructuredCode otherwise;

        If(PendingValue test, StructuredCode then, StructuredCode otherwise) {
            this.test = test;
            this.then = then;
            this.otherwise = otherwise;
            contain(then, 1);
            contain(otherwise, 0);
        }

        @Override
        List<PendingValue> head() {
            return List.of(test);
        }
    }

    /** Its tests are repeatable and exclude each other. There is one more arm than tests, for when none holds. */
    static final class Switch extends StructuredCode {
        final List<PendingValue> tests;
        final List<StructuredCode> arms;

        Switch(List<PendingValue> tests, List<StructuredCode> arms) {
            this.tests = tests;
            this.arms = arms;
            arms.forEach(arm -> contain(arm, 1));
        }

        @Override
        List<PendingValue> head() {
            return List.of();
        }
    }
}
