package dev.exprtree.capture.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Statements that run in a row, and where control goes after them. */
public final class BasicBlock {
    final int position;
    final List<Variable> merges = new ArrayList<>();
    final List<Variable> statements = new ArrayList<>();
    final List<PendingValue> tests = new ArrayList<>();
    final List<Edge> exits = new ArrayList<>();
    boolean isSwitch;

    @Nullable
    PendingValue thrown;

    private @Nullable BasicBlock dominator;
    private int level;

    /** A way into a block, with a value for each of its merges. */
    public record Edge(BasicBlock target, List<PendingValue> arguments) {
        /** Whether both lead to the same block in the same state. */
        boolean isSameAs(Edge other) {
            if (target != other.target) {
                return false;
            }
            for (int i = 0; i < arguments.size(); i++) {
                if (arguments.get(i) != other.arguments.get(i)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** The position is that of the first instruction; it orders blocks as the source does. */
    public BasicBlock(int position) {
        this.position = position;
    }

    public List<Variable> statements() {
        return statements;
    }

    public void addMerge(Variable merge) {
        merges.add(merge);
    }

    /** Adds an exit that is taken if the test holds. The last exit has no test. All ways into this block are known. */
    public Edge addExit(@Nullable PendingValue test, BasicBlock target) {
        if (test != null) {
            tests.add(test);
        }
        target.dominator = target.dominator == null ? this : commonDominator(this, target.dominator);
        target.level = target.dominator.level + 1;
        Edge edge = new Edge(target, new ArrayList<>());
        exits.add(edge);
        return edge;
    }

    /** States that the tests are repeatable and exclude each other. */
    public void markAsSwitch() {
        isSwitch = true;
    }

    public void endByThrowing(PendingValue.Thrown exception) {
        thrown = exception;
    }

    /** Whether the value goes into a merge of a block that follows this one. */
    public boolean passesOn(PendingValue value) {
        return exits.stream().flatMap(edge -> edge.arguments.stream()).anyMatch(argument -> argument == value);
    }

    /** The last block that every path to this one goes through. */
    public @Nullable BasicBlock dominator() {
        return dominator;
    }

    private static BasicBlock commonDominator(BasicBlock first, BasicBlock second) {
        BasicBlock a = first;
        BasicBlock b = second;
        while (a != b) {
            if (a.level > b.level) {
                a = Objects.requireNonNull(a.dominator);
            } else {
                b = Objects.requireNonNull(b.dominator);
            }
        }
        return a;
    }
}
