package dev.exprtree.capture.decompile;

import dev.exprtree.capture.flow.Computation;
import dev.exprtree.capture.flow.Nesting;
import dev.exprtree.capture.flow.PendingValue;
import dev.exprtree.rewrite.Application;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** The instructions that call methods and constructors. */
final class CallInstructions {
    static final Method REQUIRE_NON_NULL = Types.method(Objects.class, "requireNonNull", Object.class);

    private CallInstructions() {}

    static void execute(Machine machine, MethodInsnNode call) {
        Class<?> owner = machine.members.type(call.owner);
        if (call.name.equals("<init>")) {
            construct(machine, machine.members.constructor(owner, call.desc));
            return;
        }
        Method method = machine.members.method(owner, call.name, call.desc);
        if (method.getName().equals("getClass")
                && method.getDeclaringClass() == Object.class
                && isResultDropped(machine)) {
            // The null check of the Eclipse compiler and of old versions of javac.
            machine.advance();
            requireNonNull(machine);
            return;
        }
        List<Class<?>> types = new ArrayList<>(List.of(method.getParameterTypes()));
        if (call.getOpcode() != Opcodes.INVOKESTATIC) {
            types.add(0, owner);
        }
        boolean isSuper = call.getOpcode() == Opcodes.INVOKESPECIAL && !Modifier.isPrivate(method.getModifiers());
        boolean isWrapped = machine.code.isInRecordPattern(machine.position());
        machine.compute(Enums.kindOfRead(method), method, method.getReturnType(), types, nodes -> {
            if (isSuper) {
                return superCall(machine.code.owner(), method, nodes);
            }
            return isWrapped ? RecordPatterns.read(nodes.get(0), method) : call(method, nodes, machine.nesting);
        });
    }

    private static boolean isResultDropped(Machine machine) {
        int next = machine.position() + 1;
        return machine.code.at(next).getOpcode() == Opcodes.POP && !machine.code.isJumpTarget(next);
    }

    /** Takes the top of the stack, in a statement that throws if it is null. */
    static void requireNonNull(Machine machine) {
        machine.compute(
                Computation.Kind.ORDERED,
                REQUIRE_NON_NULL,
                Object.class,
                List.of(Object.class),
                nodes -> Nodes.call(null, REQUIRE_NON_NULL, nodes));
        machine.frame().pop();
    }

    /** The call as the source wrote it. The operands start with the receiver, if there is one. */
    static Node call(Method method, List<Node> operands, Nesting nesting) {
        boolean isStatic = Modifier.isStatic(method.getModifiers());
        Class<?> owner = method.getDeclaringClass();
        if (Types.isBox(owner) && operands.size() == 1) {
            Class<?> primitive = Types.unbox(owner);
            if (isStatic && method.getName().equals("valueOf") && method.getParameterTypes()[0] == primitive) {
                return Nodes.convert(operands.get(0), owner);
            } else if (!isStatic && method.getName().equals(primitive.getName() + "Value")) {
                return Nodes.convert(operands.get(0), primitive);
            }
        } else if (isStatic && method.isSynthetic() && method.getName().startsWith("access$")) {
            return Application.apply(Decompiler.method(method, nesting), operands);
        } else if (owner == Object.class
                && method.getName().equals("clone")
                && operands.get(0).type().isArray()) {
            return copyOf(operands.get(0));
        }
        return isStatic
                ? Nodes.call(null, method, operands)
                : Concatenations.fromBuilder(Nodes.call(operands.get(0), method, operands.subList(1, operands.size())));
    }

    /** The two casts keep the caller's class as the target's type, whatever is later put in place of {@code this}. */
    private static Node superCall(Class<?> caller, Method method, List<Node> operands) {
        Node target = Nodes.convert(Nodes.convert(operands.get(0), Object.class), caller);
        return Nodes.superCall(target, method, operands.subList(1, operands.size()));
    }

    /** An array's {@code clone()} is public, but reflection has only the protected one of Object. */
    private static Node copyOf(Node array) {
        Class<?> type = array.type().getComponentType().isPrimitive() ? array.type() : Object[].class;
        Parameter original = Nodes.parameter("array", array.type());
        Node copy = Nodes.call(
                null,
                Types.method(Arrays.class, "copyOf", type, int.class),
                original,
                Nodes.unary(Unary.Operator.LENGTH, original));
        return Application.apply(Nodes.lambda(Object.class, List.of(original), copy), List.of(array));
    }

    private static void construct(Machine machine, Constructor<?> constructor) {
        Frame frame = machine.frame();
        machine.compute(
                constructor.getDeclaringClass(),
                List.of(constructor.getParameterTypes()),
                nodes -> newObject(constructor, nodes));
        PendingValue created = frame.pop();
        frame.replace(frame.pop(), created);
    }

    /** Before Java 11, a private constructor is reached through one with extra parameters, for which null is passed. */
    private static Node newObject(Constructor<?> constructor, List<Node> arguments) {
        Constructor<?> real = constructor;
        List<Class<?>> types = List.of(constructor.getParameterTypes());
        for (int count = types.size() - 1; real.isSynthetic() && count >= 0; count--) {
            for (Constructor<?> other : constructor.getDeclaringClass().getDeclaredConstructors()) {
                if (Modifier.isPrivate(other.getModifiers())
                        && List.of(other.getParameterTypes()).equals(types.subList(0, count))) {
                    real = other;
                }
            }
        }
        return Nodes.newObject(real, arguments.subList(0, real.getParameterCount()));
    }
}
