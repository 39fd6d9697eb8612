package dev.exprtree.capture.decompile;

import dev.exprtree.ExprException;
import dev.exprtree.capture.classfile.MethodCode;
import dev.exprtree.capture.flow.Coercions;
import dev.exprtree.capture.flow.Nesting;
import dev.exprtree.capture.flow.PendingValue;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.LocalVariableNode;

/** Turns the code of a method into a tree. */
public final class Decompiler {
    /** What a method inside another counts for, in levels of nesting. */
    private static final int METHOD_LEVELS = 3;

    private Decompiler() {}

    /** The method as a lambda of type {@code Object}, with the receiver (if any) as its first parameter. */
    public static Lambda method(Method method, Nesting nesting) {
        MethodCode code = new MethodCode(method);
        List<Class<?>> types = operandTypes(method);
        List<Parameter> parameters = new ArrayList<>();
        for (Class<?> type : types) {
            parameters.add(Nodes.parameter(nameOf(code, types, parameters.size(), type), type));
        }
        return (Lambda) Nodes.lambda(Object.class, parameters, body(code, parameters, method.getReturnType(), nesting))
                .at(code.location(0));
    }

    /** What the code returns for arguments that may be read any number of times. */
    static Node body(MethodCode code, List<? extends Node> arguments, Class<?> resultType, Nesting nesting) {
        Machine machine =
                new Machine(code, arguments.stream().map(PendingValue.Leaf::new).toList(), nesting);
        try {
            nesting.enter(METHOD_LEVELS);
            Node body = machine.run(new Interpreter(machine)::execute).toTree(resultType, nesting);
            nesting.leave(METHOD_LEVELS);
            return body;
        } catch (ExprException e) {
            boolean saysWhere =
                    String.valueOf(e.getMessage()).startsWith(code.location(0).file());
            throw saysWhere ? e : new ExprException(code.location(0) + ": " + e.getMessage(), e);
        } catch (RuntimeException e) {
            throw machine.refuseUnknownForm(e);
        }
    }

    /** The types of the receiver, if the caller passes one, and of the parameters. */
    static List<Class<?>> operandTypes(Executable target) {
        List<Class<?>> types = new ArrayList<>(List.of(target.getParameterTypes()));
        if (target instanceof Method && !Modifier.isStatic(target.getModifiers())) {
            types.add(0, target.getDeclaringClass());
        }
        return types;
    }

    /** The name that the source gave an operand, or else its type's initial. */
    static String nameOf(@Nullable MethodCode code, List<Class<?>> operandTypes, int operand, Class<?> type) {
        int index = operandTypes.subList(0, operand).stream()
                .mapToInt(Frame::sizeOf)
                .sum();
        LocalVariableNode declared = code == null ? null : code.local(index, 0);
        return declared == null || declared.name.equals("this") || declared.name.contains("$")
                ? Coercions.initialOf(type)
                : declared.name;
    }
}
