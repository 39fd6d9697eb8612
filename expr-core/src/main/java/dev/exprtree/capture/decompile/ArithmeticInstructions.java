package dev.exprtree.capture.decompile;

import dev.exprtree.capture.flow.Coercions;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Unary;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** The instructions from {@code iadd} to {@code i2s}, which the JVM numbers by operation and then by type. */
final class ArithmeticInstructions {
    private static final List<Class<?>> TYPES = List.of(int.class, long.class, float.class, double.class);
    private static final List<Class<?>> NARROW_TYPES = List.of(byte.class, char.class, short.class);
    private static final List<Binary.Operator> ON_NUMBERS = List.of(
            Binary.Operator.ADD,
            Binary.Operator.SUBTRACT,
            Binary.Operator.MULTIPLY,
            Binary.Operator.DIVIDE,
            Binary.Operator.REMAINDER);
    private static final List<Binary.Operator> ON_BITS = List.of(
            Binary.Operator.SHIFT_LEFT,
            Binary.Operator.SHIFT_RIGHT,
            Binary.Operator.SHIFT_RIGHT_UNSIGNED,
            Binary.Operator.AND,
            Binary.Operator.OR,
            Binary.Operator.XOR);

    private ArithmeticInstructions() {}

    static void execute(Machine machine, int opcode) {
        if (opcode < Opcodes.INEG) {
            Class<?> type = TYPES.get((opcode - Opcodes.IADD) % 4);
            binary(machine, ON_NUMBERS.get((opcode - Opcodes.IADD) / 4), type, type);
        } else if (opcode < Opcodes.ISHL) {
            Class<?> type = TYPES.get(opcode - Opcodes.INEG);
            machine.compute(type, List.of(type), nodes -> Nodes.unary(Unary.Operator.NEGATE, nodes.get(0)));
        } else if (opcode < Opcodes.I2L) {
            boolean isShift = opcode < Opcodes.IAND;
            Class<?> type =
                    !isShift && areBooleans(machine.frame()) ? boolean.class : TYPES.get((opcode - Opcodes.ISHL) % 2);
            binary(machine, ON_BITS.get((opcode - Opcodes.ISHL) / 2), type, isShift ? int.class : type);
        } else if (opcode < Opcodes.I2B) {
            int from = (opcode - Opcodes.I2L) / 3;
            int other = (opcode - Opcodes.I2L) % 3;
            convert(machine, TYPES.get(from), TYPES.get(other < from ? other : other + 1));
        } else {
            convert(machine, int.class, NARROW_TYPES.get(opcode - Opcodes.I2B));
        }
    }

    /** Whether the top two values are booleans, or a boolean and a constant that can be one. */
    static boolean areBooleans(Frame frame) {
        return (frame.peek(0).type() == boolean.class || frame.peek(1).type() == boolean.class)
                && Coercions.fits(frame.peek(0), boolean.class)
                && Coercions.fits(frame.peek(1), boolean.class);
    }

    private static void binary(Machine machine, Binary.Operator operator, Class<?> left, Class<?> right) {
        machine.compute(
                left,
                List.of(left, right),
                nodes -> operator == Binary.Operator.XOR && isAllOnes(nodes.get(1))
                        ? Nodes.unary(Unary.Operator.COMPLEMENT, nodes.get(0))
                        : Nodes.binary(operator, nodes.get(0), nodes.get(1)));
    }

    private static boolean isAllOnes(Node node) {
        return node instanceof Constant constant
                && constant.value() instanceof Number number
                && number.longValue() == -1;
    }

    private static void convert(Machine machine, Class<?> from, Class<?> to) {
        machine.compute(to, List.of(from), nodes -> Nodes.convert(nodes.get(0), to));
    }
}
