package dev.exprtree.capture.decompile;

import dev.exprtree.capture.flow.Computation;
import dev.exprtree.tree.Location;
import java.lang.invoke.LambdaMetafactory;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The uses of {@code invokedynamic}: string concatenation and nested lambdas. */
final class DynamicCalls {
    private DynamicCalls() {}

    static void execute(Machine machine, InvokeDynamicInsnNode call) {
        List<Class<?>> operandTypes = machine.members.parameterTypes(call.desc);
        List<Object> constants = List.of(call.bsmArgs);
        switch (call.bsm.getOwner()) {
            case "java/lang/invoke/StringConcatFactory" ->
                machine.compute(
                        String.class,
                        operandTypes,
                        nodes -> constants.isEmpty()
                                ? Concatenations.of(nodes)
                                : Concatenations.fromRecipe(
                                        (String) constants.get(0), constants.subList(1, constants.size()), nodes));
            case "java/lang/invoke/LambdaMetafactory" -> createLambda(machine, call, operandTypes);
            default ->
                throw machine.refuse(
                        "a dynamic call through " + call.bsm.getOwner().replace('/', '.'));
        }
    }

    private static void createLambda(Machine machine, InvokeDynamicInsnNode call, List<Class<?>> capturedTypes) {
        if (hasMarkers(call.bsmArgs)) {
            throw machine.refuse("a lambda that is cast to several interfaces");
        }
        Class<?> type = machine.members.returnType(call.desc);
        LambdaSite site = new LambdaSite(
                machine.code.owner(), (Handle) call.bsmArgs[1], ((Type) call.bsmArgs[2]).getDescriptor());
        Location location = machine.location();
        machine.compute(
                Computation.Kind.DEFERRING,
                null,
                type,
                capturedTypes,
                nodes -> site.toLambda(type, nodes, () -> location, machine.nesting));
    }

    private static boolean hasMarkers(Object[] arguments) {
        return arguments.length > 4
                && ((Integer) arguments[3] & LambdaMetafactory.FLAG_MARKERS) != 0
                && (Integer) arguments[4] > 0;
    }
}
