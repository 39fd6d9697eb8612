package dev.exprtree.capture.flow;

import dev.exprtree.tree.Logical;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts the readers of variables, and finds the variables that their only reader can absorb. */
final class Uses {
    /** A longer chain, such as a sum of a thousand terms, is cut by a variable. */
    private static final int DEEPEST_INLINING = 200;

    private enum Search {
        FOUND,
        NOTHING_HAPPENS,
        BLOCKED
    }

    private Uses() {}

    /** Counts every read, and removes the merges that nothing reads. */
    static void count(Graph graph) {
        // Backwards, because a merge is read only in its own block and later ones.
        for (int i = graph.blocks().size() - 1; i >= 0; i--) {
            BasicBlock block = graph.blocks().get(i);
            for (BasicBlock.Edge edge : block.exits) {
                if (edge.target() != graph.exit()) {
                    dropUnread(edge);
                }
                forEachRead(edge.arguments(), Variable::countUse);
            }
            forEachRead(block.tests, block.isSwitch ? Variable::pin : Variable::countUse);
            if (block.thrown != null) {
                forEachRead(List.of(block.thrown), Variable::countUse);
            }
            block.statements.forEach(statement -> forEachRead(List.of(statement.definition()), Variable::countUse));
        }
        graph.blocks().forEach(block -> block.merges.removeIf(merge -> merge.uses() == 0));
    }

    private static void dropUnread(BasicBlock.Edge edge) {
        List<Variable> merges = edge.target().merges;
        for (int i = merges.size() - 1; i >= 0; i--) {
            if (merges.get(i).uses() == 0) {
                edge.arguments().remove(i);
            }
        }
    }

    static void forEachRead(List<PendingValue> values, Consumer<Variable> action) {
        Deque<PendingValue> pending = new ArrayDeque<>(values);
        while (!pending.isEmpty()) {
            PendingValue value = pending.pop();
            if (value instanceof Variable variable && !variable.isInlined()) {
                action.accept(variable);
            }
            pending.addAll(value.operands());
        }
    }

    /** Whether the values, evaluated in order, hold the variable's only read, before anything that could throw or have an effect. */
    static boolean canAbsorb(List<PendingValue> values, Variable variable) {
        return variable.uses() == 1
                && search(variable, values, 0) == Search.FOUND
                && !isDeeperThan(DEEPEST_INLINING, variable.definition());
    }

    private static boolean isDeeperThan(int limit, PendingValue value) {
        for (PendingValue operand : value.operands()) {
            if (limit == 0 || isDeeperThan(limit - 1, operand)) {
                return true;
            }
        }
        return false;
    }

    private static Search search(Variable variable, List<PendingValue> values, int depth) {
        if (depth > DEEPEST_INLINING) {
            return Search.BLOCKED;
        }
        for (PendingValue value : values) {
            if (value == variable) {
                return Search.FOUND;
            }
            Search inside = search(variable, value.operands().subList(0, value.eagerOperands()), depth + 1);
            if (inside != Search.NOTHING_HAPPENS) {
                return inside;
            } else if (!isInertItself(value)) {
                return Search.BLOCKED;
            }
        }
        return Search.NOTHING_HAPPENS;
    }

    private static boolean isInertItself(PendingValue value) {
        return value instanceof PendingValue.Leaf
                || value instanceof Variable
                || (value instanceof Computation operation && operation.kind() == Computation.Kind.REPEATABLE);
    }

    /**
     * The condition with the statements inside it, around as few of its terms as will do; null if anything else reads
     * their variables.
     */
    static @Nullable PendingValue enclose(List<Variable> statements, PendingValue condition) {
        Set<Variable> own = new HashSet<>(statements);
        long[] unseen = {statements.stream().mapToLong(Variable::uses).sum()};
        Consumer<Variable> see = variable -> unseen[0] -= own.contains(variable) ? 1 : 0;
        forEachRead(statements.stream().map(Variable::definition).toList(), see);
        List<PendingValue> terms =
                condition instanceof PendingValue.Junction ? condition.operands() : List.of(condition);
        for (int i = 0; i < terms.size(); i++) {
            forEachRead(List.of(terms.get(i)), see);
            if (unseen[0] == 0) {
                Logical.Operator operator = condition instanceof PendingValue.Junction junction
                        ? junction.operator()
                        : Logical.Operator.AND;
                List<PendingValue> enclosed = new ArrayList<>(terms.subList(i, terms.size()));
                enclosed.set(
                        0, new PendingValue.Sequence(statements, PendingValue.join(operator, terms.subList(0, i + 1))));
                return PendingValue.join(operator, enclosed);
            }
        }
        return null;
    }
}
