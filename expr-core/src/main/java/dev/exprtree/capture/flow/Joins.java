package dev.exprtree.capture.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the code of a block where the jumps to it are, once, however many jumps there are. */
final class Joins {
    private static final int DEEPEST_DESCENT = 100;

    private Joins() {}

    /** The code of a block, as entered by one edge. */
    static Flow enter(Block.Edge edge, Flow code) {
        List<Variable> merges = edge.target().merges;
        for (int i = 0; i < merges.size(); i++) {
            merges.get(i).define(edge.arguments().get(i));
        }
        return merges.isEmpty() ? code : Flows.steps(merges, code);
    }

    /** Replaces all the flow's jumps to a block by its code. */
    static Flow attach(Flow flow, Block join, Flow code) {
        return attach(flow, join, code, 0);
    }

    private static Flow attach(Flow flow, Block join, Flow code, int depth) {
        if (flow instanceof Flow.Jump jump) {
            return enter(jump.edge, code);
        }
        List<Flow> parts = new ArrayList<>(Flows.partsOf(flow));
        List<Flow> reaching = parts.stream().filter(part -> part.reaches(join)).toList();
        if (reaching.size() == 1 && depth < DEEPEST_DESCENT) {
            parts.set(parts.indexOf(reaching.get(0)), attach(reaching.get(0), join, code, depth + 1));
            return Flows.withParts(flow, parts);
        }
        if (flow.targetCount() == 1 && join.merges.size() <= 1) {
            return asExpression(flow, join, code);
        }
        Flow decision = flow.targetCount() == 2 ? asCondition(flow, join, code) : null;
        return decision != null ? decision : Predication.attach(flow, join, code);
    }

    /** All paths meet and differ in one value at most: {@code x = c ? a : b}. */
    private static Flow asExpression(Flow flow, Block join, Flow code) {
        if (join.merges.isEmpty()) {
            return Flows.steps(List.of(new Variable(Flows.toValue(flow, int.class, edge -> Value.constant(0)))), code);
        }
        Variable merge = join.merges.get(0);
        merge.define(Flows.toValue(flow, merge.type(), edge -> edge.arguments().get(0)));
        return Flows.steps(join.merges, code);
    }

    /** The paths only choose between two exits, as those of {@code if (a ? b : c)} do; null if they do more. */
    private static @Nullable Flow asCondition(Flow flow, Block join, Flow code) {
        List<Flow.Jump> jumps = new ArrayList<>();
        Set<Variable> declared = new HashSet<>();
        Flows.forEach(flow, part -> {
            if (part instanceof Flow.Jump jump) {
                jumps.add(jump);
            } else if (part instanceof Flow.Steps steps) {
                declared.addAll(steps.statements);
            }
        });
        jumps.sort(Comparator.comparingInt(jump -> jump.edge.target().position));
        Block.Edge first = jumps.get(0).edge;
        Block.Edge second = jumps.get(jumps.size() - 1).edge;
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
        Value test = Flows.toValue(flow, boolean.class, edge -> Value.constant(edge.target() == first.target()));
        return first.target() == join
                ? Flows.branch(test, enter(first, code), new Flow.Jump(second, true))
                : Flows.branch(test, new Flow.Jump(first, true), enter(second, code));
    }
}
