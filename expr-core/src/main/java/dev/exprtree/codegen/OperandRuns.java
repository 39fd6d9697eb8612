package dev.exprtree.codegen;

import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Divides a long run of operands among methods. */
final class OperandRuns {
    /** The most methods that one method hands its operands to. */
    static final int FAN_OUT = 32;

    /** Consecutive operands, and the position of the first. */
    record Group(List<Node> nodes, int start) {
        int end() {
            return start + nodes.size();
        }
    }

    /** Writes the code for the operand at a position, leaving the stack as it was. */
    interface Step {
        void emit(Emitter out, int position);
    }

    private OperandRuns() {}

    static int sizeOf(List<Node> nodes) {
        int size = 0;
        for (Node node : nodes) {
            size += node.size();
        }
        return size;
    }

    static boolean isWide(List<Node> nodes) {
        return nodes.size() > FAN_OUT && sizeOf(nodes) > Emitter.METHOD_NODES;
    }

    /** Groups that each fill a method; if those are too many, groups of such groups. */
    static List<Group> split(List<Node> nodes) {
        List<Integer> starts = new ArrayList<>(List.of(0));
        int size = 0;
        for (int i = 0; i < nodes.size(); i++) {
            if (size > 0 && size + nodes.get(i).size() > Emitter.METHOD_NODES) {
                starts.add(i);
                size = 0;
            }
            size += nodes.get(i).size();
        }
        int stride = 1;
        while (starts.size() > stride * FAN_OUT) {
            stride *= FAN_OUT / 2;
        }
        List<Group> groups = new ArrayList<>();
        for (int i = 0; i < starts.size(); i += stride) {
            int end = i + stride < starts.size() ? starts.get(i + stride) : nodes.size();
            groups.add(new Group(nodes.subList(starts.get(i), end), starts.get(i)));
        }
        return groups;
    }

    static List<Group> singly(List<Node> nodes) {
        return IntStream.range(0, nodes.size())
                .mapToObj(i -> new Group(nodes.subList(i, i + 1), i))
                .toList();
    }

    static List<Node> with(List<Node> nodes, @Nullable Parameter extra) {
        List<Node> all = new ArrayList<>(nodes);
        if (extra != null) {
            all.add(extra);
        }
        return all;
    }

    /** Takes a step for each operand, in order. The steps read the operands and one variable besides. */
    static void forEach(Emitter out, List<Node> nodes, int offset, @Nullable Parameter shared, Step step) {
        if (isWide(nodes)) {
            for (Group group : split(nodes)) {
                forEachElsewhere(out, group.nodes(), offset + group.start(), shared, step);
            }
        } else {
            for (int i = 0; i < nodes.size(); i++) {
                step.emit(out, offset + i);
            }
        }
    }

    static void forEachElsewhere(Emitter out, List<Node> nodes, int offset, @Nullable Parameter shared, Step step) {
        Outliner.call(
                out, with(nodes, shared), null, void.class, callee -> forEach(callee, nodes, offset, shared, step));
    }
}
