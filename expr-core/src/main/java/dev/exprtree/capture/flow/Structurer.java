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
    private final Map<Block, Flow> flows = new HashMap<>();
    private final Map<Block, Integer> entrances = new HashMap<>();
    private final Map<Block, List<Block>> dominatedJoins = new HashMap<>();

    private Structurer() {}

    static Value reduce(Graph graph, Class<?> resultType) {
        return Flows.toValue(
                new Structurer().reduce(graph),
                resultType,
                edge -> edge.arguments().get(0));
    }

    private Flow reduce(Graph graph) {
        List<Block> blocks = graph.blocks();
        for (Block block : blocks) {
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
            Block block = blocks.get(i);
            Flow flow = exitsOf(block);
            for (Block join : dominatedJoins.getOrDefault(block, List.of())) {
                flow = Joins.attach(flow, join, take(join));
            }
            flows.put(block, Flows.steps(block.statements, flow));
        }
        return take(blocks.get(0));
    }

    private Flow take(Block block) {
        return Objects.requireNonNull(flows.remove(block));
    }

    private Flow exitsOf(Block block) {
        if (block.thrown != null) {
            return new Flow.Fail(block.thrown);
        }
        List<Flow> arms = new ArrayList<>();
        for (Block.Edge edge : block.exits) {
            boolean isOnlyWay = entrances.getOrDefault(edge.target(), 0) == 1 && flows.containsKey(edge.target());
            arms.add(isOnlyWay ? Joins.enter(edge, take(edge.target())) : new Flow.Jump(edge, !block.tests.isEmpty()));
        }
        if (block.tests.isEmpty()) {
            return arms.get(0);
        }
        return block.isSwitch
                ? new Flow.Switch(block.tests, arms)
                : Flows.branch(block.tests.get(0), arms.get(0), arms.get(1));
    }

    /** Gives the cases that share their code one test, and puts them in the order of the source. */
    private static void groupCases(Block block) {
        Block.Edge otherwise = block.exits.get(block.tests.size());
        Map<Integer, List<Value>> tests = new TreeMap<>();
        Map<Integer, Block.Edge> edges = new TreeMap<>();
        List<Value> ungroupedTests = new ArrayList<>();
        List<Block.Edge> ungroupedEdges = new ArrayList<>();
        for (int i = 0; i < block.tests.size(); i++) {
            Block.Edge edge = block.exits.get(i);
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
        tests.values().forEach(group -> block.tests.add(Value.join(Logical.Operator.OR, group)));
        block.tests.addAll(ungroupedTests);
        block.exits.clear();
        block.exits.addAll(edges.values());
        block.exits.addAll(ungroupedEdges);
        block.exits.add(otherwise);
    }
}
