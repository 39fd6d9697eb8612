package dev.exprtree.codegen;

import dev.exprtree.shape.Slot;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * One hidden class under construction: a function, or a part of one that is too big for a single class. In a function's
 * methods local 0 is {@code this}; a part's methods are static and take the slots' values there.
 */
final class ClassBuilder {
    /** So many nodes overflow neither the constant pool nor the static initialiser. */
    private static final int NODES = 3_500;
    /** More would make the constructor too big to compile; further slots are read from the array. */
    private static final int SLOT_FIELDS = 256;

    final Host host;
    final String name;
    final boolean isFunction;

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final List<Object> constants = new ArrayList<>();
    private final List<Class<?>> constantTypes = new ArrayList<>();
    private final Map<Object, Integer> constantIndexes = new IdentityHashMap<>(4);
    private final Map<Slot, String> slotFields = new LinkedHashMap<>();
    private int room = NODES;
    private int methods;

    /** A class with no interfaces is a part. */
    ClassBuilder(Host host, String... interfaces) {
        this.host = host;
        this.isFunction = interfaces.length > 0;
        this.name = host.qualify(isFunction ? "Expr$Function" : "Expr$Part");
        String parent = CodeWriter.nameOf(isFunction ? Compiled.class : Object.class);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC, name, null, parent, interfaces);
    }

    CodeWriter method(int access, String methodName, String descriptor) {
        return new CodeWriter(writer.visitMethod(access, methodName, descriptor, null, null));
    }

    String newMethodName() {
        return numbered("part$", methods++);
    }

    private static String numbered(String prefix, int number) {
        return prefix.concat(Integer.toString(number));
    }

    void countNode() {
        room--;
    }

    boolean hasRoomFor(int nodes) {
        return nodes <= room;
    }

    /** Pushes any object, from a static final field, which the JIT treats as a constant. */
    void loadConstant(CodeWriter code, Object value, Class<?> type) {
        Integer index = constantIndexes.get(value);
        if (index == null || constantTypes.get(index) != type) {
            index = constants.size();
            constants.add(value);
            constantTypes.add(type);
            constantIndexes.put(value, index);
        }
        code.visitFieldInsn(Opcodes.GETSTATIC, name, numbered("constant", index), Type.getDescriptor(type));
    }

    void loadValues(CodeWriter code) {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        if (isFunction) {
            code.visitFieldInsn(Opcodes.GETFIELD, name, "values", "[Ljava/lang/Object;");
        }
    }

    void loadSlot(CodeWriter code, Slot slot) {
        Class<?> type = host.erase(slot.type());
        String field = slotFields.get(slot);
        if (field == null && isFunction && slotFields.size() < SLOT_FIELDS) {
            field = numbered("slot", slotFields.size());
            slotFields.put(slot, field);
        }
        if (field == null) {
            loadValues(code);
            code.element(slot.index(), type);
        } else {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitFieldInsn(Opcodes.GETFIELD, name, field, Type.getDescriptor(type));
        }
    }

    /** Declares the fields of the slots that were read, and fills them from the array in the given local. */
    void storeSlots(CodeWriter constructor, int values) {
        for (Map.Entry<Slot, String> field : slotFields.entrySet()) {
            Class<?> type = host.erase(field.getKey().type());
            String descriptor = Type.getDescriptor(type);
            writer.visitField(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, field.getValue(), descriptor, null, null);
            constructor.visitVarInsn(Opcodes.ALOAD, 0);
            constructor.visitVarInsn(Opcodes.ALOAD, values);
            constructor.element(field.getKey().index(), type);
            constructor.visitFieldInsn(Opcodes.PUTFIELD, name, field.getValue(), descriptor);
        }
    }

    Lookup definePart() {
        initialiser().end(void.class);
        return host.define(writer.toByteArray(), constants.toArray());
    }

    /** The initialiser hands back an instance through the class data, which spares a reflective call. */
    Compiled defineFunction() {
        CodeWriter code = initialiser();
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.push(constants.size());
        code.visitTypeInsn(Opcodes.NEW, name);
        code.visitInsn(Opcodes.DUP);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, name, "<init>", "()V", false);
        code.visitInsn(Opcodes.AASTORE);
        code.end(void.class);
        Object[] data = constants.toArray(new Object[constants.size() + 1]);
        host.define(writer.toByteArray(), data);
        return (Compiled) data[constants.size()];
    }

    private CodeWriter initialiser() {
        CodeWriter code = method(Opcodes.ACC_STATIC, "<clinit>", "()V");
        code.invoke(Opcodes.INVOKESTATIC, MethodHandles.class, "lookup", Lookup.class);
        code.invoke(Opcodes.INVOKESTATIC, Linkage.class, "dataOf", Object[].class, Lookup.class);
        code.visitVarInsn(Opcodes.ASTORE, 0);
        for (int i = 0; i < constants.size(); i++) {
            String field = numbered("constant", i);
            String descriptor = Type.getDescriptor(constantTypes.get(i));
            writer.visitField(
                    Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, field, descriptor, null, null);
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.element(i, constantTypes.get(i));
            code.visitFieldInsn(Opcodes.PUTSTATIC, name, field, descriptor);
        }
        return code;
    }
}
