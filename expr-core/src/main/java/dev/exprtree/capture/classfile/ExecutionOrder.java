package dev.exprtree.capture.classfile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;

/** Orders the instructions of a method so that each comes after all that lead to it. */
public final class ExecutionOrder {
    private static final int OPEN = -1;

    private record Visit(int position, Iterator<Integer> successors) {}

    private ExecutionOrder() {}

    /** A rank for each position: the lower runs first. Refuses a loop, which has no such order. */
    public static int[] of(MethodCode code) {
        int[] ranks = new int[code.size()];
        int next = code.size();
        Deque<Visit> path = new ArrayDeque<>(List.of(visit(code, 0)));
        ranks[0] = OPEN;
        while (!path.isEmpty()) {
            Visit current = path.getFirst();
            if (!current.successors.hasNext()) {
                ranks[path.pop().position] = next--;
                continue;
            }
            int successor = current.successors.next();
            if (ranks[successor] == OPEN) {
                throw code.refuse(successor, "a loop");
            } else if (ranks[successor] == 0) {
                ranks[successor] = OPEN;
                path.push(visit(code, successor));
            }
        }
        return ranks;
    }

    private static Visit visit(MethodCode code, int position) {
        AbstractInsnNode instruction = code.at(position);
        List<Integer> successors = new ArrayList<>();
        MethodCode.labelsOf(instruction).forEach(label -> successors.add(code.positionOf(label)));
        boolean goesOn = switch (instruction.getOpcode()) {
            case Opcodes.GOTO, Opcodes.ATHROW, Opcodes.TABLESWITCH, Opcodes.LOOKUPSWITCH, Opcodes.RET -> false;
            default -> !Instructions.isReturn(instruction);
        };
        if (goesOn) {
            successors.add(position + 1);
        }
        // What is visited first is ranked last, so this keeps the order of the source where there is a choice.
        successors.sort(Comparator.reverseOrder());
        return new Visit(position, successors.iterator());
    }
}
