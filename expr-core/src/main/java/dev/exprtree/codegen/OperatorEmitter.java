package dev.exprtree.codegen;

import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.InstanceOf;
import dev.exprtree.tree.Unary;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Literals, arithmetic and conversions. */
final class OperatorEmitter {
    /** The JVM's stack types, in the order of its conversion instructions. */
    private static final List<Class<?>> STACK_TYPES = List.of(int.class, long.class, float.class, double.class);

    private OperatorEmitter() {}

    static void push(CodeWriter code, Object boxed) {
        if (boxed instanceof Boolean truth) {
            code.push(truth ? 1 : 0);
        } else if (boxed instanceof Character character) {
            code.push(character);
        } else if (boxed instanceof Long || boxed instanceof Float || boxed instanceof Double) {
            code.visitLdcInsn(boxed);
        } else {
            code.push(((Number) boxed).intValue());
        }
    }

    static void unary(Emitter out, Unary node) {
        Class<?> type = node.type();
        out.value(node.operand());
        switch (node.operator()) {
            case LENGTH -> out.code.visitInsn(Opcodes.ARRAYLENGTH);
            case NEGATE -> out.code.visitInsn(CodeWriter.opcode(type, Opcodes.INEG));
            case NOT, COMPLEMENT -> {
                out.code.push(type == boolean.class ? 1 : -1);
                if (type == long.class) {
                    out.code.visitInsn(Opcodes.I2L);
                }
                out.code.visitInsn(CodeWriter.opcode(type, Opcodes.IXOR));
            }
        }
    }

    static void binary(Emitter out, Binary node) {
        if (node.operator().isComparison()) {
            BranchEmitter.materialise(out, node);
            return;
        }
        operands(out, node);
        int opcode = switch (node.operator()) {
            case ADD -> Opcodes.IADD;
            case SUBTRACT -> Opcodes.ISUB;
            case MULTIPLY -> Opcodes.IMUL;
            case DIVIDE -> Opcodes.IDIV;
            case REMAINDER -> Opcodes.IREM;
            case SHIFT_LEFT -> Opcodes.ISHL;
            case SHIFT_RIGHT -> Opcodes.ISHR;
            case SHIFT_RIGHT_UNSIGNED -> Opcodes.IUSHR;
            case AND -> Opcodes.IAND;
            case OR -> Opcodes.IOR;
            default -> Opcodes.IXOR;
        };
        out.code.visitInsn(CodeWriter.opcode(node.type(), opcode));
    }

    static void operands(Emitter out, Binary node) {
        out.operand(node.left(), node.left().type());
        out.value(node.right());
        out.code.release(1);
    }

    static void convert(Emitter out, Convert node) {
        Class<?> from = node.operand().type();
        Class<?> to = node.type();
        if (to.isAssignableFrom(from)) {
            out.value(node.operand(), to);
            return;
        }
        out.value(node.operand());
        if (from.isPrimitive() && to.isPrimitive()) {
            convertNumber(out.code, from, to);
        } else if (from.isPrimitive()) {
            out.code.box(from);
        } else if (to.isPrimitive()) {
            out.code.unbox(to);
        } else {
            if (!out.host.canName(to)) {
                askClass(out, to, "cast", Object.class);
            }
            out.code.cast(out.host.erase(to));
        }
    }

    private static void convertNumber(CodeWriter code, Class<?> from, Class<?> to) {
        int source = Math.max(0, STACK_TYPES.indexOf(from));
        int target = Math.max(0, STACK_TYPES.indexOf(to));
        if (source != target) {
            code.visitInsn(Opcodes.I2L + 3 * source + (target > source ? target - 1 : target));
        }
        if (!STACK_TYPES.contains(to)) {
            code.visitInsn(to == byte.class ? Opcodes.I2B : to == char.class ? Opcodes.I2C : Opcodes.I2S);
        }
    }

    static void instanceOf(Emitter out, InstanceOf node) {
        out.value(node.operand());
        if (out.host.canName(node.testedType())) {
            out.code.visitTypeInsn(Opcodes.INSTANCEOF, CodeWriter.nameOf(node.testedType()));
        } else {
            askClass(out, node.testedType(), "isInstance", boolean.class);
        }
    }

    /** On a constant class the JIT turns these methods into the instructions that they stand for. */
    private static void askClass(Emitter out, Class<?> type, String method, Class<?> result) {
        out.loadClass(type);
        out.code.visitInsn(Opcodes.SWAP);
        out.code.invoke(Opcodes.INVOKEVIRTUAL, Class.class, method, result, Object.class);
    }
}
