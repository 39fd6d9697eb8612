package dev.exprtree.codegen;

import dev.exprtree.property.Assign;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Uses of methods, constructors and fields: by an instruction where the host may, else through a constant handle. */
final class MemberEmitter {
    private MemberEmitter() {}

    static void call(Emitter out, Call node) {
        Method method = node.method();
        Node target = node.target();
        if (target != null && target.type().isArray() && method.getName().equals("clone")) {
            // An array's clone() is public, though reflection knows only Object's.
            out.value(target);
            out.code.invoke(Opcodes.INVOKEVIRTUAL, out.host.erase(target.type()), "clone", Object.class);
            return;
        }
        Class<?> owner = node.isSuper() ? null : ownerOf(out.host, method, target);
        if (owner == null) {
            throughHandle(out, node, method);
            return;
        }
        if (target != null) {
            out.operand(target, owner);
        }
        Class<?>[] types = method.getParameterTypes();
        operands(out, node.arguments(), types);
        out.code.release(node.children().size());
        int opcode = target == null
                ? Opcodes.INVOKESTATIC
                : owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
        out.code.invoke(opcode, owner, method.getName(), method.getReturnType(), types);
    }

    /** A public member of an inaccessible class is named through a type that inherits it, or that it implements. */
    private static @Nullable Class<?> ownerOf(Host host, Method method, @Nullable Node target) {
        Class<?> declaring = method.getDeclaringClass();
        if (host.canUse(method, declaring)) {
            return declaring;
        } else if (target == null || !Modifier.isPublic(method.getModifiers())) {
            return null;
        } else if (declaring.isAssignableFrom(target.type()) && host.canUse(method, target.type())) {
            return target.type();
        }
        return Host.isOpen(declaring) ? null : supertypeDeclaring(host, method, declaring);
    }

    private static @Nullable Class<?> supertypeDeclaring(Host host, Method method, Class<?> type) {
        for (Class<?> parent : Handles.supertypes(type)) {
            Class<?> found = host.canUse(method, parent) && declares(parent, method)
                    ? parent
                    : supertypeDeclaring(host, method, parent);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static boolean declares(Class<?> type, Method method) {
        return Arrays.stream(type.getMethods())
                .anyMatch(other -> other.getName().equals(method.getName())
                        && !Modifier.isStatic(other.getModifiers())
                        && other.getReturnType() == method.getReturnType()
                        && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
    }

    static void construct(Emitter out, New node) {
        Constructor<?> constructor = node.constructor();
        if (!out.host.canUse(constructor, node.type())) {
            throughHandle(out, node, constructor);
            return;
        }
        Class<?>[] types = constructor.getParameterTypes();
        out.code.holdNew(node.type());
        operands(out, node.children(), types);
        out.code.release(types.length + 2);
        out.code.invoke(Opcodes.INVOKESPECIAL, node.type(), "<init>", void.class, types);
    }

    /** Reads a field or, for an {@link Assign}, writes it. */
    static void access(Emitter out, Node node, Field field) {
        Class<?> owner = field.getDeclaringClass();
        boolean writes = node instanceof Assign;
        if (!out.host.canUse(field, owner) || (writes && Modifier.isFinal(field.getModifiers()))) {
            throughHandle(out, node, field);
            return;
        }
        operands(out, node.children(), new Class<?>[] {owner, field.getType()});
        out.code.release(node.children().size());
        int opcode = writes ? Opcodes.PUTFIELD : node.children().isEmpty() ? Opcodes.GETSTATIC : Opcodes.GETFIELD;
        out.code.visitFieldInsn(opcode, CodeWriter.nameOf(owner), field.getName(), Type.getDescriptor(field.getType()));
    }

    private static void operands(Emitter out, List<Node> operands, Class<?>[] types) {
        for (int i = 0; i < operands.size(); i++) {
            out.operand(operands.get(i), types[i]);
        }
    }

    private static void throughHandle(Emitter out, Node node, Member member) {
        MethodHandle handle = Handles.of(node, member);
        Class<?>[] types = handle.type().parameterArray();
        Class<?>[] erased = new Class<?>[types.length];
        for (int i = 0; i < types.length; i++) {
            erased[i] = out.host.erase(types[i]);
        }
        Class<?> result = out.host.erase(node.type());
        out.owner.loadConstant(out.code, handle.asType(MethodType.methodType(result, erased)), MethodHandle.class);
        out.code.hold(MethodHandle.class);
        operands(out, node.children(), types);
        out.code.release(types.length + 1);
        out.code.invoke(Opcodes.INVOKEVIRTUAL, MethodHandle.class, "invokeExact", result, erased);
    }
}
