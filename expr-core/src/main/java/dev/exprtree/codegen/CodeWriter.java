package dev.exprtree.codegen;

import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The instructions of one method. It writes the stack map frames itself, from the locals in scope and the operands that
 * its user says are waiting: ASM's own analysis is slow and loads classes by name.
 */
final class CodeWriter extends MethodVisitor {
    private final List<Object> locals = new ArrayList<>();
    private final List<Object> waiting = new ArrayList<>();
    private int nextLocal;
    private int lastFrame = -1;

    CodeWriter(MethodVisitor target) {
        super(Opcodes.ASM9, target);
    }

    static String nameOf(Class<?> type) {
        return type.getName().replace('.', '/');
    }

    static String descriptorOf(Class<?> result, Class<?>... parameters) {
        StringBuilder descriptor = new StringBuilder("(");
        for (Class<?> parameter : parameters) {
            descriptor.append(Type.getDescriptor(parameter));
        }
        return descriptor.append(')').append(Type.getDescriptor(result)).toString();
    }

    /** The variant for a type of an instruction on ints. */
    static int opcode(Class<?> type, int intOpcode) {
        return Type.getType(type.isPrimitive() ? type : Object.class).getOpcode(intOpcode);
    }

    private static Object frameType(Class<?> type) {
        if (!type.isPrimitive()) {
            return nameOf(type);
        }
        return type == long.class
                ? Opcodes.LONG
                : type == double.class ? Opcodes.DOUBLE : type == float.class ? Opcodes.FLOAT : Opcodes.INTEGER;
    }

    private static int width(Object frameType) {
        return Opcodes.LONG.equals(frameType) || Opcodes.DOUBLE.equals(frameType) ? 2 : 1;
    }

    void declareThis(String className) {
        locals.add(className);
        nextLocal++;
    }

    /** Adds a local, which must be set before the next label, and returns its index. */
    int declare(Class<?> type) {
        Object frameType = frameType(type);
        locals.add(frameType);
        nextLocal += width(frameType);
        return nextLocal - width(frameType);
    }

    int localCount() {
        return locals.size();
    }

    void forgetLocalsFrom(int count) {
        while (locals.size() > count) {
            nextLocal -= width(locals.remove(locals.size() - 1));
        }
    }

    /** Notes that the value on top of the stack waits there while others are computed. */
    void hold(Class<?> type) {
        waiting.add(frameType(type));
    }

    /** Creates an object, and holds the two references to it that its constructor call needs. */
    void holdNew(Class<?> type) {
        Label creation = new Label();
        visitLabel(creation);
        visitTypeInsn(Opcodes.NEW, nameOf(type));
        visitInsn(Opcodes.DUP);
        waiting.add(creation);
        waiting.add(creation);
    }

    void release(int count) {
        waiting.subList(waiting.size() - count, waiting.size()).clear();
    }

    void place(Label target) {
        place(target, void.class);
    }

    /** Places a jump's target, at which a value of the given type lies on those that wait. */
    void place(Label target, Class<?> top) {
        Label here = new Label();
        visitLabel(here);
        if (here.getOffset() == lastFrame) {
            visitInsn(Opcodes.NOP); // An offset takes one frame.
        }
        visitLabel(target);
        lastFrame = target.getOffset();
        Object[] stack = waiting.toArray(new Object[waiting.size() + 1]);
        stack[waiting.size()] = frameType(top);
        visitFrame(Opcodes.F_NEW, locals.size(), locals.toArray(), stack.length - (top == void.class ? 1 : 0), stack);
    }

    void push(int value) {
        if (value >= -1 && value <= 5) {
            visitInsn(Opcodes.ICONST_0 + value);
        } else if (value == (short) value) {
            visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
        } else {
            visitLdcInsn(value);
        }
    }

    void pop(Class<?> type) {
        if (type != void.class) {
            visitInsn(width(frameType(type)) == 2 ? Opcodes.POP2 : Opcodes.POP);
        }
    }

    void cast(Class<?> type) {
        if (type != Object.class) {
            visitTypeInsn(Opcodes.CHECKCAST, nameOf(type));
        }
    }

    void box(Class<?> type) {
        if (type.isPrimitive()) {
            invoke(Opcodes.INVOKESTATIC, Types.box(type), "valueOf", Types.box(type), type);
        }
    }

    void unbox(Class<?> primitive) {
        invoke(Opcodes.INVOKEVIRTUAL, Types.box(primitive), primitive.getName().concat("Value"), primitive);
    }

    /** Replaces the {@code Object[]} on the stack with one of its elements, unboxed if the type is primitive. */
    void element(int index, Class<?> type) {
        push(index);
        visitInsn(Opcodes.AALOAD);
        cast(Types.box(type));
        if (type.isPrimitive()) {
            unbox(type);
        }
    }

    void invoke(int opcode, Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
        visitMethodInsn(opcode, nameOf(owner), name, descriptorOf(result, parameters), owner.isInterface());
    }

    void end(Class<?> result) {
        visitInsn(opcode(result, Opcodes.IRETURN));
        visitMaxs(0, 0);
    }
}
