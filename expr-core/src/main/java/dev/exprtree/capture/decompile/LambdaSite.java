package dev.exprtree.capture.decompile;

import dev.exprtree.capture.classfile.MemberResolver;
import dev.exprtree.capture.classfile.MethodCode;
import dev.exprtree.capture.flow.Nesting;
import dev.exprtree.rewrite.Application;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Location;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;

/**
 * A place where a class creates a lambda or a method reference.
 *
 * @param implementation the method that the function calls: a synthetic one, unless it is a method reference
 * @param descriptor the function's parameters and result, with the type arguments of its interface filled in
 */
public record LambdaSite(Class<?> creator, Handle implementation, String descriptor) {

    /**
     * The function's tree.
     *
     * @param captured inert nodes for the values that it captures
     * @param reference where it stands, if it is a method reference
     */
    public Lambda toLambda(
            Class<?> type, List<Node> captured, Supplier<@Nullable Location> reference, Nesting nesting) {
        MemberResolver members = new MemberResolver(creator);
        Class<?> owner = members.type(implementation.getOwner());
        Executable target = implementation.getTag() == Opcodes.H_NEWINVOKESPECIAL
                ? members.constructor(owner, implementation.getDesc())
                : members.method(owner, implementation.getName(), implementation.getDesc());
        MethodCode code = target.isSynthetic() && target instanceof Method method && !method.isBridge()
                ? new MethodCode(target)
                : null;

        List<Class<?>> targetTypes = Decompiler.operandTypes(target);
        List<Node> operands = new ArrayList<>(captured);
        List<Parameter> parameters = new ArrayList<>();
        for (Class<?> parameterType : members.parameterTypes(descriptor)) {
            Parameter parameter = Nodes.parameter(
                    Decompiler.nameOf(code, targetTypes, operands.size(), parameterType), parameterType);
            parameters.add(parameter);
            operands.add(parameter);
        }
        for (int i = 0; i < operands.size(); i++) {
            operands.set(i, adapt(operands.get(i), targetTypes.get(i)));
        }

        Location location = code == null ? reference.get() : code.location(0);
        Node body;
        if (target instanceof Method method) {
            body = code == null
                    ? CallInstructions.call(method, operands, nesting).at(location)
                    : inline(code, method, operands, nesting);
        } else {
            body = Nodes.newObject((Constructor<?>) target, operands).at(location);
        }
        return (Lambda) Nodes.lambda(type, parameters, adapt(body, members.returnType(descriptor)))
                .at(location);
    }

    /** An operand that had to be unboxed or cast is evaluated first, as it is when the function is called. */
    private static Node inline(MethodCode code, Method method, List<Node> operands, Nesting nesting) {
        List<Parameter> variables = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        List<Node> arguments = new ArrayList<>(operands);
        for (int i = 0; i < operands.size(); i++) {
            Node operand = operands.get(i);
            if (!Application.isInert(operand)) {
                Parameter variable = Nodes.parameter(
                        Decompiler.nameOf(code, Decompiler.operandTypes(method), i, operand.type()), operand.type());
                variables.add(variable);
                values.add(operand);
                arguments.set(i, variable);
            }
        }
        return Nodes.let(variables, values, Decompiler.body(code, arguments, method.getReturnType(), nesting));
    }

    /** The conversion that {@code LambdaMetafactory} puts between a function and its implementation. */
    private static Node adapt(Node value, Class<?> type) {
        Class<?> from = value.type();
        if (type == void.class) {
            return value;
        } else if (from.isPrimitive() && !type.isPrimitive()) {
            return Nodes.coerce(Nodes.convert(value, Types.box(from)), type);
        } else if (!from.isPrimitive() && !Types.isBox(from) && Types.isNumeric(type) && type != char.class) {
            // A type variable may stand for any box that widens to the type.
            return Nodes.call(Nodes.coerce(value, Number.class), Types.method(Number.class, type.getName() + "Value"));
        }
        return Nodes.coerce(value, type);
    }
}
