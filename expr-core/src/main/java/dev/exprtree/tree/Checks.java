package dev.exprtree.tree;

import dev.exprtree.ExprException;
import dev.exprtree.types.Types;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The type rules that the factories share. */
final class Checks {
    private Checks() {}

    static void require(boolean condition, Supplier<String> problem) {
        if (!condition) {
            throw new ExprException(problem.get());
        }
    }

    /** A value fits a type without conversion. The literal null fits every reference type, and a throw any type. */
    static boolean fits(Node value, Class<?> type) {
        return type.isAssignableFrom(value.type())
                || value instanceof Throw
                || (!type.isPrimitive() && value instanceof Extension extension && extension.fitsAnyReference())
                || (!type.isPrimitive() && value instanceof Constant constant && constant.value() == null);
    }

    static void requireFit(Node value, Class<?> type, Object role) {
        require(
                fits(value, type),
                () -> "Expected " + type.getSimpleName() + " for " + role + ", but " + value + " is "
                        + value.type().getSimpleName() + ". Convert it with Nodes.convert.");
    }

    static void requireArguments(Executable callee, List<? extends Node> arguments) {
        Class<?>[] types = callee.getParameterTypes();
        require(
                types.length == arguments.size(),
                () -> callee + " takes " + types.length + " arguments, not " + arguments.size());
        for (int i = 0; i < types.length; i++) {
            requireFit(arguments.get(i), types[i], callee);
        }
    }

    static void requireTarget(@Nullable Node target, Member member) {
        boolean isStatic = Modifier.isStatic(member.getModifiers());
        require(
                isStatic == (target == null),
                () -> member + (isStatic ? " is static and takes no target" : " needs a target"));
        if (target != null) {
            requireFit(target, member.getDeclaringClass(), member);
        }
    }

    static void requireValue(@Nullable Object value, Class<?> type) {
        require(
                value == null ? !type.isPrimitive() : Types.box(type).isInstance(value),
                () -> (value == null ? "null" : "A " + value.getClass().getSimpleName()) + " is not a value of type "
                        + type.getSimpleName());
    }

    static void requireDistinct(List<Parameter> parameters) {
        if (parameters.size() > 1) {
            Set<Parameter> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            for (Parameter parameter : parameters) {
                require(seen.add(parameter), () -> "The parameter '" + parameter + "' is declared twice");
            }
        }
    }
}
