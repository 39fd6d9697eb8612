package dev.exprtree.capture.classfile;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The members that a method's code uses, whatever its control flow. The body of a lambda in it counts as a callee. */
public final class MethodUses {
    private static final String OBJECT_METHODS = "java/lang/runtime/ObjectMethods";
    private static final Set<String> KNOWN_BOOTSTRAPS = Set.of(
            "java/lang/invoke/LambdaMetafactory",
            "java/lang/invoke/StringConcatFactory",
            OBJECT_METHODS,
            "java/lang/runtime/SwitchBootstraps");
    private static final int GETTER_LENGTH = 3;

    /** {@code if (field == null) field = new Type(); return field;} */
    private static final List<Integer> CREATES_ON_FIRST_USE = List.of(
            Opcodes.ALOAD,
            Opcodes.GETFIELD,
            Opcodes.IFNONNULL,
            Opcodes.ALOAD,
            Opcodes.NEW,
            Opcodes.DUP,
            Opcodes.INVOKESPECIAL,
            Opcodes.PUTFIELD,
            Opcodes.ALOAD,
            Opcodes.GETFIELD,
            Opcodes.ARETURN);

    private final Executable source;
    private final MemberResolver members;
    private final List<Integer> opcodes = new ArrayList<>();
    private final List<Field> fieldsRead = new ArrayList<>();
    private final List<Field> fieldsWritten = new ArrayList<>();
    private final List<Executable> callees = new ArrayList<>();
    private boolean writesAnObject;
    private boolean hasUnknownCallSite;
    private boolean delegatesToObjectMethods;

    private MethodUses(Executable source) {
        this.source = source;
        this.members = new MemberResolver(source.getDeclaringClass());
    }

    public static MethodUses of(Executable source) {
        InsnList code = ClassFile.of(source.getDeclaringClass()).method(source).instructions;
        CoverageProbes.remove(code);
        MethodUses uses = new MethodUses(source);
        code.forEach(uses::add);
        uses.hasUnknownCallSite |= uses.opcodes.isEmpty();
        return uses;
    }

    private void add(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (opcode >= 0) {
            opcodes.add(opcode);
        }
        if (instruction instanceof MethodInsnNode call) {
            if (!stepsThroughALoop(call)) {
                addCallee(call.owner, call.name, call.desc);
            }
        } else if (instruction instanceof InvokeDynamicInsnNode site) {
            delegatesToObjectMethods |= site.bsm.getOwner().equals(OBJECT_METHODS);
            hasUnknownCallSite |= !KNOWN_BOOTSTRAPS.contains(site.bsm.getOwner());
            for (Object argument : site.bsmArgs) {
                if (argument instanceof Handle target && target.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
                    addCallee(target.getOwner(), target.getName(), target.getDesc());
                }
            }
        } else if (instruction instanceof FieldInsnNode access && opcode != Opcodes.PUTSTATIC) {
            Field field = MemberResolver.field(members.type(access.owner), access.name);
            if (opcode != Opcodes.PUTFIELD) {
                fieldsRead.add(field);
            } else {
                fieldsWritten.add(field);
                writesAnObject |= !fillsNewObject(field);
            }
        } else {
            writesAnObject |= opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE;
        }
    }

    /**
     * Whether this is the {@code hasNext} or {@code next} that opens a for-each loop. Its iterator is the method's own,
     * so moving it on changes nothing that a caller has.
     */
    private static boolean stepsThroughALoop(MethodInsnNode call) {
        if (!call.owner.equals("java/util/Iterator") || !(previous(call) instanceof VarInsnNode load)) {
            return false;
        }
        AbstractInsnNode before = previous(load);
        if (call.name.equals("next")) {
            return before instanceof JumpInsnNode exit
                    && previous(exit) instanceof MethodInsnNode test
                    && test.name.equals("hasNext")
                    && previous(test) instanceof VarInsnNode same
                    && same.var == load.var
                    && stepsThroughALoop(test);
        }
        return call.name.equals("hasNext")
                && before instanceof VarInsnNode store
                && store.getOpcode() == Opcodes.ASTORE
                && store.var == load.var
                && previous(store) instanceof MethodInsnNode source
                && source.name.equals("iterator")
                && !isStoredAgain(load, call.getNext());
    }

    private static boolean isStoredAgain(VarInsnNode variable, AbstractInsnNode exit) {
        AbstractInsnNode end = exit instanceof JumpInsnNode jump ? jump.label : null;
        for (AbstractInsnNode at = exit; at != null && at != end; at = at.getNext()) {
            if (at.getOpcode() == Opcodes.ASTORE && ((VarInsnNode) at).var == variable.var) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable AbstractInsnNode previous(AbstractInsnNode instruction) {
        AbstractInsnNode before = instruction.getPrevious();
        while (before != null && before.getOpcode() < 0) {
            before = before.getPrevious();
        }
        return before;
    }

    /** Only a final field is sure to be the new object's, and not that of another of its class. */
    private boolean fillsNewObject(Field field) {
        return source instanceof Constructor<?> && Modifier.isFinal(field.getModifiers());
    }

    private void addCallee(String owner, String name, String descriptor) {
        Class<?> type = members.type(owner);
        if (name.equals("<init>")) {
            callees.add(members.constructor(type, descriptor));
        } else if (!(type.isArray() && name.equals("clone"))) {
            callees.add(members.method(type, name, descriptor));
        }
    }

    public List<Field> fieldsRead() {
        return fieldsRead;
    }

    public List<Executable> callees() {
        return callees;
    }

    public boolean writesAnObject() {
        return writesAnObject;
    }

    public boolean writesAStaticField() {
        return opcodes.contains(Opcodes.PUTSTATIC);
    }

    /** Whether it runs code that its class file does not name. */
    public boolean hasUnknownCallSite() {
        return hasUnknownCallSite;
    }

    public boolean onlyReturnsAField() {
        return opcodes.size() == GETTER_LENGTH && opcodes.get(0) == Opcodes.ALOAD && opcodes.get(1) == Opcodes.GETFIELD;
    }

    /** Whether a method with no parameters returns one field, after giving it a new object if it is null. */
    public boolean onlyCreatesAField() {
        return opcodes.equals(CREATES_ON_FIRST_USE)
                && source.getParameterCount() == 0
                && fieldsRead.stream().allMatch(fieldsWritten.get(0)::equals);
    }

    /** Whether the compiler left the method of a record to the JDK. */
    public boolean delegatesToObjectMethods() {
        return delegatesToObjectMethods;
    }
}
