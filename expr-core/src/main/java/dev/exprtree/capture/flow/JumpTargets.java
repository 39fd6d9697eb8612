package dev.exprtree.capture.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the code of a block where the jumps to it are, once, however many jumps there are. */
final class JumpTargets {
    private static final int DEEPEST_DESCENT = 100;

    private JumpTargets() {}

    /** The code of a block, as entered by one edge. */
    static StructuredCode enter(BasicBlock.Edge edge, StructuredCode code) {
        List<Variable> merges = edge.target().merges;
        for (int i = 0; i < merges.size(); i++) {
            merges.get(i).define(edge.arguments().get(i));
        }
        return merges.isEmpty() ? code : Flows.steps(merges, code);
    }

    /** Replaces all the flow's jumps to a block by its code. */
    static StructuredCode attach(StructuredCode flow, BasicBlock join, StructuredCode code) {
        return attach(flow, join, code, 0);
    }

    private static StructuredCode attach(StructuredCode flow, BasicBlock join, StructuredCode code, int depth) {
        if (flow instanceof StructuredCode.Jump jump) {
            return enter(jump.edge, code);
        }
        List<StructuredCode> parts = new ArrayList<>(Flows.partsOf(flow));
        List<StructuredCode> reaching =
                parts.stream().filter(part -> part.reaches(join)).toList();
        if (reaching.size() == 1 && depth < DEEPEST_DESCENT) {
            parts.set(parts.indexOf(reaching.get(0)), attach(reaching.get(0), join, code, depth + 1));
            return Flows.withParts(flow, parts);
        }
        if (flow.targetCount() == 1 && join.merges.size() <= 1) {
            return asExpression(flow, join, code);
        }
        StructuredCode decision = flow.targetCount() == 2 ? asCondition(flow, join, code) : null;
        return decision != null ? decision : Predication.attach(flow, join, code);
    }

    /** All paths meet and differ in one value at most: {@code x = c ? a : b}. */
    private static StructuredCode asExpression(StructuredCode flow, BasicBlock join, StructuredCode code) {
        if (join.merges.isEmpty()) {
            return Flows.steps(
                    List.of(new Variable(Flows.toValue(flow, int.class, edge -> PendingValue.constant(0)))), code);
        }
        Variable merge = join.merges.get(0);
        merge.define(Flows.toValue(flow, merge.type(), edge -> edge.arguments().get(0)));
        return Flows.steps(join.merges, code);
    }

    /** The paths only choose between two exits, as those of {@code if (a ? b : c)} do; null if they do more. */
    private static @Nullable StructuredCode asCondition(StructuredCode flow, BasicBlock join, StructuredCode code) {
        List<StructuredCode.Jump> jumps = new ArrayList<>();
        Set<Variable> declared = new HashSet<>();
        Flows.forEach(flow, part -> {
            if (part instanceof StructuredCode.Jump jump) {
                jumps.add(jump);
            } else if (part instanceof StructuredCode.Steps steps) {
                declared.addAll(steps.statements);
            }
        });
        jumps.sort(Comparator.comparingInt(jump -> jump.edge.target().position));
        BasicBlock.Edge first = jumps.get(0).edge;
        BasicBlock.Edge second = jumps.get(jumps.size() - 1).edge;
        Set<Variable> passed = new HashSet<>();
        Uses.forEachRead(first.arguments(), passed::add);
        Uses.forEachRead(second.arguments(), passed::add);
        boolean onlyChooses = Collections.disjoint(declared, passed)
                && jumps.stream()
                        .allMatch(
                                jump -> (jump.isDirect || jump.edge.arguments().isEmpty())
                                        && (jump.edge.isSameAs(first) || jump.edge.isSameAs(second)));
        if (!onlyChooses) {
            return null;
        }
        PendingValue test =
                Flows.toValue(flow, boolean.class, edge -> PendingValue.constant(edge.target() == first.target()));
        return first.target() == join
                ? Flows.branch(test, enter(first, code), new StructuredCode.Jump(second, true))
                : Flows.branch(test, new StructuredCode.Jump(first, true), enter(second, code));
    }
}
