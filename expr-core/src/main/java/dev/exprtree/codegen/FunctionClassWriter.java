package dev.exprtree.codegen;

import dev.exprtree.function.Fn;
import dev.exprtree.function.Fn0;
import dev.exprtree.function.Fn2;
import dev.exprtree.function.Pred;
import dev.exprtree.function.Pred2;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.shape.Shape;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Throw;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.objectweb.asm.Opcodes;

/** Generates the class of a function: its interface's method, its constructors and its factory. */
final class FunctionClassWriter {
    private static final String CONSTRUCTOR = CodeWriter.descriptorOf(void.class, Shape.class, Object[].class);
    private static final String FACTORY = CodeWriter.descriptorOf(Compiled.class, Shape.class, Object[].class);

    /** Implementing the subtype lets a compiled function go wherever a lambda to capture can. */
    private static final Map<Class<?>, Class<?>> CAPTURABLE = Map.of(
            Function.class, Fn.class,
            Predicate.class, Pred.class,
            BiFunction.class, Fn2.class,
            BiPredicate.class, Pred2.class,
            Supplier.class, Fn0.class);

    /** An interface inherits its one method under several descriptors when its parents' erasures differ. */
    private static final ClassValue<List<Method>> METHODS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            Method first = Types.abstractMethod(type).orElseThrow();
            Map<String, Method> byDescriptor = new LinkedHashMap<>();
            for (Method method : type.getMethods()) {
                if (Modifier.isAbstract(method.getModifiers())
                        && method.getName().equals(first.getName())
                        && method.getParameterCount() == first.getParameterCount()) {
                    byDescriptor.put(
                            CodeWriter.descriptorOf(method.getReturnType(), method.getParameterTypes()), method);
                }
            }
            return List.copyOf(byDescriptor.values());
        }
    };

    private FunctionClassWriter() {}

    static Compiled generate(Lambda template) {
        Class<?> type = template.type();
        if (!type.isInterface() || type.isSealed()) {
            throw Refusals.refuse(
                    template, "A lambda of type " + type.getName() + " cannot run", "Give it a functional interface.");
        }
        List<Method> methods = METHODS.get(type);
        Host host = Host.of(template, methods.get(0));
        ClassBuilder owner = new ClassBuilder(host, CodeWriter.nameOf(CAPTURABLE.getOrDefault(type, type)));
        for (Method method : methods) {
            implement(owner, method, template);
        }
        writeConstructors(owner);
        writeFactory(owner);
        return owner.defineFunction();
    }

    private static void implement(ClassBuilder owner, Method method, Lambda template) {
        Class<?>[] types = method.getParameterTypes();
        Class<?> result = method.getReturnType();
        CodeWriter code = owner.method(Opcodes.ACC_PUBLIC, method.getName(), CodeWriter.descriptorOf(result, types));
        Node body = template.body();
        Emitter emitter = new Emitter(owner, code, body);
        Parameter[] arguments = new Parameter[types.length];
        for (int i = 0; i < types.length; i++) {
            arguments[i] = Nodes.parameter("argument", types[i]);
            emitter.variables.receive(arguments[i]);
        }
        for (int i = 0; i < types.length; i++) {
            Parameter parameter = template.parameters().get(i);
            emitter.value(Nodes.coerce(arguments[i], parameter.type()), parameter.type());
            emitter.variables.store(parameter);
        }
        if (result == void.class) {
            emitter.statement(body);
        } else if (body.type().isPrimitive() && body.type() != result && !(body instanceof Throw)) {
            // Through a variable, as a conversion on top of the body could pass the depth limit.
            Parameter unboxed = emitter.evaluate(body);
            emitter.value(Nodes.convert(unboxed, result), result);
        } else {
            emitter.value(body, result);
        }
        code.end(result);
    }

    private static void writeConstructors(ClassBuilder owner) {
        String parent = CodeWriter.nameOf(Compiled.class);
        CodeWriter prototype = owner.method(Opcodes.ACC_PRIVATE, "<init>", "()V");
        prototype.visitVarInsn(Opcodes.ALOAD, 0);
        prototype.visitInsn(Opcodes.ACONST_NULL);
        prototype.visitInsn(Opcodes.ACONST_NULL);
        prototype.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", CONSTRUCTOR, false);
        prototype.end(void.class);

        CodeWriter code = owner.method(Opcodes.ACC_PRIVATE, "<init>", CONSTRUCTOR);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        passOn(code, parent);
        owner.storeSlots(code, 2);
        code.end(void.class);
    }

    private static void writeFactory(ClassBuilder owner) {
        CodeWriter code = owner.method(Opcodes.ACC_PUBLIC, "withValues", FACTORY);
        code.visitTypeInsn(Opcodes.NEW, owner.name);
        code.visitInsn(Opcodes.DUP);
        passOn(code, owner.name);
        code.end(Compiled.class);
    }

    private static void passOn(CodeWriter code, String constructed) {
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitVarInsn(Opcodes.ALOAD, 2);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, constructed, "<init>", CONSTRUCTOR, false);
    }
}
