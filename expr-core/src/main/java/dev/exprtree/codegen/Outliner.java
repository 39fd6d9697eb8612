package dev.exprtree.codegen;

import dev.exprtree.rewrite.Parameters;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Moves code to a method of its own, in another class if this one is full, and calls it. */
final class Outliner {
    /** A method takes at most 255 words; more variables than this travel in an array. */
    private static final int MOST_ARGUMENTS = 64;

    private final Emitter caller;
    private final List<Parameter> arguments = new ArrayList<>();
    private final Map<Parameter, Variables.Place> elements = new IdentityHashMap<>(4);

    private Outliner(Emitter caller) {
        this.caller = caller;
    }

    /**
     * Pushes the result of the code that the body writes.
     *
     * @param reads the trees that the body evaluates, which tell its size and the variables it needs
     * @param root the node that must not be moved out once more
     */
    static void call(Emitter caller, List<Node> reads, @Nullable Node root, Class<?> result, Consumer<Emitter> body) {
        Outliner outliner = new Outliner(caller);
        int scope = caller.variables.openScope();
        outliner.collectVariables(reads);
        boolean stays = caller.owner.hasRoomFor(OperandRuns.sizeOf(reads));
        ClassBuilder owner = stays ? caller.owner : new ClassBuilder(caller.host);
        String name = owner.newMethodName();
        MethodType type = outliner.typeOf(owner, result);
        int access = Opcodes.ACC_PRIVATE | (owner.isFunction ? 0 : Opcodes.ACC_STATIC);
        Emitter callee = new Emitter(owner, owner.method(access, name, type.toMethodDescriptorString()), root);
        outliner.arguments.forEach(callee.variables::receive);
        outliner.elements.forEach(callee.variables::keepAt);
        body.accept(callee);
        callee.code.end(result);
        outliner.invoke(owner, name, type);
        caller.variables.closeScope(scope);
    }

    private void collectVariables(List<Node> reads) {
        Set<Parameter> seen = Parameters.newSet();
        for (Node tree : reads) {
            for (Parameter variable : Parameters.freeIn(tree)) {
                if (variable.type() != void.class && seen.add(variable)) {
                    Variables.Place place = caller.variables.placeOf(variable);
                    if (place.array() == null) {
                        arguments.add(variable);
                    } else {
                        elements.put(variable, place);
                        if (seen.add(place.array())) {
                            arguments.add(place.array());
                        }
                    }
                }
            }
        }
        if (arguments.size() > MOST_ARGUMENTS) {
            packArguments();
        }
    }

    private void packArguments() {
        CodeWriter code = caller.code;
        Parameter array = Nodes.parameter("arguments", Object[].class);
        code.push(arguments.size());
        code.visitTypeInsn(Opcodes.ANEWARRAY, CodeWriter.nameOf(Object.class));
        for (int i = 0; i < arguments.size(); i++) {
            code.visitInsn(Opcodes.DUP);
            code.push(i);
            caller.variables.load(arguments.get(i));
            code.box(arguments.get(i).type());
            code.visitInsn(Opcodes.AASTORE);
            elements.put(arguments.get(i), new Variables.Place(array, i));
        }
        caller.variables.store(array);
        arguments.clear();
        arguments.add(array);
    }

    private MethodType typeOf(ClassBuilder owner, Class<?> result) {
        List<Class<?>> types = new ArrayList<>();
        if (!owner.isFunction) {
            types.add(Object[].class);
        }
        arguments.forEach(argument -> types.add(caller.host.erase(argument.type())));
        return MethodType.methodType(caller.host.erase(result), types);
    }

    private void invoke(ClassBuilder owner, String name, MethodType type) {
        CodeWriter code = caller.code;
        String descriptor = type.toMethodDescriptorString();
        if (owner == caller.owner) {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            arguments.forEach(caller.variables::load);
            int opcode = owner.isFunction ? Opcodes.INVOKESPECIAL : Opcodes.INVOKESTATIC;
            code.visitMethodInsn(opcode, owner.name, name, descriptor, false);
            return;
        }
        // A hidden class has no name to be called by.
        Lookup part = owner.definePart();
        try {
            caller.owner.loadConstant(code, part.findStatic(part.lookupClass(), name, type), MethodHandle.class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("A generated class lacks its own method", e);
        }
        caller.owner.loadValues(code);
        arguments.forEach(caller.variables::load);
        code.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL, CodeWriter.nameOf(MethodHandle.class), "invokeExact", descriptor, false);
    }
}
