package dev.exprtree.codegen;

import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Index;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import java.lang.reflect.Array;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Values that are built up from any number of operands: arrays and concatenations. */
final class VariadicEmitter {
    /** In the order of the JVM's codes for them, which start at {@code T_BOOLEAN}. */
    private static final List<Class<?>> ELEMENT_TYPES = List.of(
            boolean.class, char.class, float.class, double.class, byte.class, short.class, int.class, long.class);

    private VariadicEmitter() {}

    static void array(Emitter out, NewArray node) {
        List<Node> operands = node.children();
        if (!node.isSized()) {
            filled(out, node.type(), operands);
        } else if (operands.size() == 1) {
            out.value(operands.get(0), int.class);
            allocate(out, node.type());
        } else {
            Class<?> element = node.type();
            for (int i = 0; i < operands.size(); i++) {
                element = element.getComponentType();
            }
            filled(out, int[].class, operands);
            allocateByClass(out, node.type(), element, int[].class);
        }
    }

    private static void filled(Emitter out, Class<?> type, List<Node> elements) {
        int scope = out.variables.openScope();
        Class<?> element = type.getComponentType();
        out.code.push(elements.size());
        allocate(out, type);
        Parameter array = out.storeNew(type);
        OperandRuns.forEach(out, elements, 0, array, (to, at) -> {
            to.variables.load(array);
            to.code.hold(to.host.erase(type));
            to.code.push(at);
            to.code.hold(int.class);
            to.value(elements.get(at), element);
            to.code.release(2);
            to.code.visitInsn(CodeWriter.opcode(element, Opcodes.IASTORE));
        });
        out.variables.load(array);
        out.variables.closeScope(scope);
    }

    /** Replaces the length on the stack with an array. */
    private static void allocate(Emitter out, Class<?> type) {
        Class<?> element = type.getComponentType();
        if (element.isPrimitive()) {
            out.code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_BOOLEAN + ELEMENT_TYPES.indexOf(element));
        } else if (out.host.canName(element)) {
            out.code.visitTypeInsn(Opcodes.ANEWARRAY, CodeWriter.nameOf(element));
        } else {
            allocateByClass(out, type, element, int.class);
        }
    }

    private static void allocateByClass(Emitter out, Class<?> type, Class<?> element, Class<?> lengths) {
        out.loadClass(element);
        out.code.visitInsn(Opcodes.SWAP);
        out.code.invoke(Opcodes.INVOKESTATIC, Array.class, "newInstance", Object.class, Class.class, lengths);
        out.code.cast(out.host.erase(type));
    }

    static void element(Emitter out, Index node) {
        out.operand(node.array(), node.array().type());
        out.value(node.index(), int.class);
        out.code.release(1);
        out.code.visitInsn(CodeWriter.opcode(node.type(), Opcodes.IALOAD));
    }

    static void concat(Emitter out, Concat node) {
        List<Node> parts = node.children();
        CodeWriter code = out.code;
        code.holdNew(StringBuilder.class);
        code.release(2);
        code.invoke(Opcodes.INVOKESPECIAL, StringBuilder.class, "<init>", void.class);
        if (OperandRuns.isWide(parts)) {
            int scope = out.variables.openScope();
            Parameter builder = out.storeNew(StringBuilder.class);
            OperandRuns.forEach(out, parts, 0, builder, (to, at) -> {
                to.variables.load(builder);
                append(to, parts.get(at));
                to.code.pop(StringBuilder.class);
            });
            out.variables.load(builder);
            out.variables.closeScope(scope);
        } else {
            // One unbroken chain of calls is the form that the JIT fuses.
            for (Node part : parts) {
                append(out, part);
            }
        }
        code.invoke(Opcodes.INVOKEVIRTUAL, StringBuilder.class, "toString", String.class);
    }

    private static void append(Emitter out, Node part) {
        Class<?> type = part.type();
        out.code.hold(StringBuilder.class);
        out.value(part);
        out.code.release(1);
        Class<?> appended = type == byte.class || type == short.class
                ? int.class
                : type.isPrimitive() || type == String.class ? type : Object.class;
        out.code.invoke(Opcodes.INVOKEVIRTUAL, StringBuilder.class, "append", StringBuilder.class, appended);
    }
}
