package dev.exprtree.capture.flow;

import dev.exprtree.tree.Logical;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Reduces a graph from its last block to its first. Each block takes in the code of the blocks that it dominates, and
 * no code is ever copied.
 */
final class Structurer {
    private final Map<BasicBlock, StructuredCode> flows = new HashMap<>();
    private final Map<BasicBlock, Integer> entrances = new HashMap<>();
    private final Map<BasicBlock, List<BasicBlock>> dominatedJoins = new HashMap<>();

    private Structurer() {}

    static PendingValue reduce(Graph graph, Class<?> resultType) {
        return Flows.toValue(
                new Structurer().reduce(graph),
                resultType,
                edge -> edge.arguments().get(0));
    }

    private StructuredCode reduce(Graph graph) {
        List<BasicBlock> blocks = graph.blocks();
        for (BasicBlock block : blocks) {
            if (block.isSwitch) {
                groupCases(block);
            }
            block.exits.forEach(edge -> entrances.merge(edge.target(), 1, Integer::sum));
            if (entrances.getOrDefault(block, 0) > 1) {
                dominatedJoins
                        .computeIfAbsent(block.dominator(), key -> new ArrayList<>())
                        .add(block);
            }
        }
        for (int i = blocks.size() - 1; i >= 0; i--) {
            BasicBlock block = blocks.get(i);
            StructuredCode flow = exitsOf(block);
            for (BasicBlock join : dominatedJoins.getOrDefault(block, List.of())) {
                flow = JumpTargets.attach(flow, join, take(join));
            }
            flows.put(block, Flows.steps(block.statements, flow));
        }
        return take(blocks.get(0));
    }

    private StructuredCode take(BasicBlock block) {
        return Objects.requireNonNull(flows.remove(block));
    }

    private StructuredCode exitsOf(BasicBlock block) {
        if (block.thrown != null) {
            return new StructuredCode.Fail(block.thrown);
        }
        List<StructuredCode> arms = new ArrayList<>();
        for (BasicBlock.Edge edge : block.exits) {
            boolean isOnlyWay = entrances.getOrDefault(edge.target(), 0) == 1 && flows.containsKey(edge.target());
            arms.add(
                    isOnlyWay
                            ? JumpTargets.enter(edge, take(edge.target()))
                            : new StructuredCode.Jump(edge, !block.tests.isEmpty()));
        }
        if (block.tests.isEmpty()) {
            return arms.get(0);
        }
        return block.isSwitch
                ? new StructuredCode.Switch(block.tests, arms)
                : Flows.branch(block.tests.get(0), arms.get(0), arms.get(1));
    }

    /** Gives the cases that share their code one test, and puts them in the order of the source. */
    private static void groupCases(BasicBlock block) {
        BasicBlock.Edge otherwise = block.exits.get(block.tests.size());
        Map<Integer, List<PendingValue>> tests = new TreeMap<>();
        Map<Integer, BasicBlock.Edge> edges = new TreeMap<>();
        List<PendingValue> ungroupedTests = new ArrayList<>();
        List<BasicBlock.Edge> ungroupedEdges = new ArrayList<>();
        for (int i = 0; i < block.tests.size(); i++) {
            BasicBlock.Edge edge = block.exits.get(i);
            int position = edge.target().position;
            if (edge.isSameAs(otherwise)) {
                continue;
            }
            if (edges.computeIfAbsent(position, key -> edge).isSameAs(edge)) {
                tests.computeIfAbsent(position, key -> new ArrayList<>()).add(block.tests.get(i));
            } else {
                ungroupedTests.add(block.tests.get(i));
                ungroupedEdges.add(edge);
            }
        }
        block.tests.clear();
        tests.values().forEach(group -> block.tests.add(PendingValue.join(Logical.Operator.OR, group)));
        block.tests.addAll(ungroupedTests);
        block.exits.clear();
        block.exits.addAll(edges.values());
        block.exits.addAll(ungroupedEdges);
        block.exits.add(otherwise);
    }
}
