package dev.exprtree.capture.decompile;

import dev.exprtree.capture.flow.Coercions;
import dev.exprtree.capture.flow.Computation;
import dev.exprtree.capture.flow.PendingValue;
import dev.exprtree.capture.flow.ReadableConditions;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Nodes;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.JumpInsnNode;

/** The instructions that jump, and the comparisons that they test. */
final class JumpInstructions {
    /** In the order of the opcodes, from {@code ifeq} and again from {@code if_icmpeq} and {@code if_acmpeq}. */
    private static final List<Binary.Operator> COMPARISONS = List.of(
            Binary.Operator.EQUAL,
            Binary.Operator.NOT_EQUAL,
            Binary.Operator.LESS,
            Binary.Operator.GREATER_OR_EQUAL,
            Binary.Operator.GREATER,
            Binary.Operator.LESS_OR_EQUAL);

    private JumpInstructions() {}

    static void jump(Machine machine, JumpInsnNode jump) {
        int opcode = jump.getOpcode();
        Frame frame = machine.frame();
        if (opcode == Opcodes.GOTO) {
            machine.exitTo(null, machine.code.destination(jump.label), frame);
        } else if (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) {
            frame.push(PendingValue.zero(Object.class));
            fork(machine, jump, compare(machine, COMPARISONS.get(opcode - Opcodes.IFNULL), Object.class));
        } else {
            if (opcode <= Opcodes.IFLE) {
                frame.push(PendingValue.constant(0));
            }
            Binary.Operator operator = COMPARISONS.get((opcode - Opcodes.IFEQ) % COMPARISONS.size());
            fork(
                    machine,
                    jump,
                    opcode >= Opcodes.IF_ACMPEQ
                            ? compare(machine, operator, Object.class)
                            : compareInts(machine, operator));
        }
    }

    /** A comparison of longs, floats or doubles leaves -1, 0 or 1 for the jump that follows it. */
    static void compareAndJump(Machine machine, int opcode) {
        if (machine.code.isJumpTarget(machine.position() + 1)
                || !(machine.advance() instanceof JumpInsnNode jump)
                || jump.getOpcode() > Opcodes.IFLE) {
            throw machine.refuse("a three-way comparison that is used as a number");
        }
        Binary.Operator operator = COMPARISONS.get(jump.getOpcode() - Opcodes.IFEQ);
        Class<?> type = opcode == Opcodes.LCMP ? long.class : opcode <= Opcodes.FCMPG ? float.class : double.class;
        boolean jumpsOnNaN = switch (operator) {
            case LESS, LESS_OR_EQUAL -> opcode == Opcodes.FCMPL || opcode == Opcodes.DCMPL;
            case GREATER, GREATER_OR_EQUAL -> opcode == Opcodes.FCMPG || opcode == Opcodes.DCMPG;
            default -> false;
        };
        fork(
                machine,
                jump,
                jumpsOnNaN
                        ? PendingValue.not(compare(machine, ReadableConditions.opposite(operator), type))
                        : compare(machine, operator, type));
    }

    private static PendingValue compareInts(Machine machine, Binary.Operator operator) {
        Frame frame = machine.frame();
        boolean isEqual = operator == Binary.Operator.EQUAL;
        if (!isEqual && operator != Binary.Operator.NOT_EQUAL) {
            return compare(machine, operator, int.class);
        }
        Integer left = Coercions.intConstant(frame.peek(1));
        Integer right = Coercions.intConstant(frame.peek(0));
        if (left != null && right != null) {
            frame.pop(2);
            return PendingValue.constant(left.equals(right) == isEqual);
        } else if (!ArithmeticInstructions.areBooleans(frame)) {
            return compare(machine, operator, int.class);
        }
        Integer constant = left != null ? left : right;
        if (constant == null) {
            return compare(machine, operator, boolean.class);
        }
        PendingValue flag = frame.pop(2).get(left != null ? 1 : 0);
        return (constant == 1) == isEqual ? flag : PendingValue.not(flag);
    }

    private static PendingValue compare(Machine machine, Binary.Operator operator, Class<?> type) {
        machine.compute(
                boolean.class, List.of(type, type), nodes -> Nodes.binary(operator, nodes.get(0), nodes.get(1)));
        return machine.frame().pop();
    }

    /** The branch that comes first in the code is the one that the source wrote first, and gets the test. */
    private static void fork(Machine machine, JumpInsnNode jump, PendingValue jumps) {
        int target = machine.code.destination(jump.label);
        int next = machine.code.destination(machine.position() + 1);
        Integer decided = Coercions.intConstant(jumps);
        if (decided != null) {
            machine.exitTo(null, decided == 1 ? target : next, machine.frame());
            return;
        }
        PendingValue test = target < next ? jumps : PendingValue.not(jumps);
        machine.exitTo(test, Math.min(target, next), knowing(test, machine.frame()));
        machine.exitTo(null, Math.max(target, next), knowing(PendingValue.not(test), machine.frame()));
    }

    private static Frame knowing(PendingValue fact, Frame frame) {
        Frame copy = frame.copy();
        Computation operation = Machine.operationOf(fact);
        if (operation != null && operation.subject() instanceof Class<?>) {
            copy.pass(operation);
        }
        return copy;
    }
}
