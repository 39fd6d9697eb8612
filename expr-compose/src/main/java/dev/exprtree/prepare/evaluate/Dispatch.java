package dev.exprtree.prepare.evaluate;

import dev.exprtree.relation.ValueEquality;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.function.Predicate;

/** Finds the method that a call runs on an object of a given class. */
public final class Dispatch {
    private Dispatch() {}

    public static boolean isVirtual(Call call) {
        return call.target() != null
                && !call.isSuper()
                && (call.method().getModifiers() & (Modifier.PRIVATE | Modifier.FINAL)) == 0;
    }

    /** The override that an object of exactly this class runs, which may be a bridge. */
    public static Method implementation(Class<?> type, Method method) {
        for (Class<?> owner = type;
                owner != null && owner != method.getDeclaringClass();
                owner = owner.getSuperclass()) {
            Method found = null;
            for (Method candidate : owner.getDeclaredMethods()) {
                if (overrides(candidate, method) && (found == null || found.isBridge())) {
                    found = candidate;
                }
            }
            if (found != null) {
                return found;
            }
        }
        if (!method.getDeclaringClass().isInterface()) {
            return method;
        }
        try {
            return type.getMethod(method.getName(), method.getParameterTypes());
        } catch (NoSuchMethodException e) {
            return method;
        }
    }

    private static boolean overrides(Method candidate, Method method) {
        boolean isVisible = (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                || candidate
                        .getDeclaringClass()
                        .getPackageName()
                        .equals(method.getDeclaringClass().getPackageName());
        return isVisible
                && (candidate.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0
                && candidate.getName().equals(method.getName())
                && Arrays.equals(candidate.getParameterTypes(), method.getParameterTypes());
    }

    /** The same call, naming a value class's own method: {@code CharSequence.length()} on a string is String's. */
    static Call narrow(Call call) {
        Node target = call.target();
        if (target == null || !isVirtual(call) || !ValueEquality.isValue(target.type())) {
            return call;
        }
        Method own = implementation(target.type(), call.method());
        return (own.isBridge() || own.equals(call.method()))
                ? call
                : (Call) Nodes.call(target, own, call.arguments()).at(call.location());
    }

    /** Tells, for each object, whether its class runs this very method. */
    public static Predicate<Object> inherits(Method method) {
        ClassValue<Boolean> answers = new ClassValue<>() {
            @Override
            protected Boolean computeValue(Class<?> type) {
                return implementation(type, method).equals(method);
            }
        };
        return value -> answers.get(value.getClass());
    }
}
