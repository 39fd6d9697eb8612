package dev.exprtree.relation;

import dev.exprtree.types.Types;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;
import java.util.UUID;

/** Which null arguments make a call null, and which the method is given. */
public final class NullRules {
    private static final Set<Class<?>> VALUE_CLASSES = Set.of(
            String.class,
            CharSequence.class,
            Comparable.class,
            Enum.class,
            BigDecimal.class,
            BigInteger.class,
            UUID.class,
            java.util.regex.Pattern.class);
    private static final Set<String> ACCEPTING_NULL =
            Set.of("equals", "equalsIgnoreCase", "format", "formatted", "parseBoolean");

    private NullRules() {}

    /** Whether this is one of the methods whose overload with no locale means the root locale in a query. */
    public static boolean mapsCase(Method method) {
        return method.getDeclaringClass() == String.class
                && (method.getName().equals("toUpperCase") || method.getName().equals("toLowerCase"));
    }

    /** Whether null for this argument makes the call null. A null receiver always does. */
    public static boolean propagates(Executable callee, int argument) {
        Class<?> parameter = callee.getParameterTypes()[argument];
        Class<?> owner = callee.getDeclaringClass();
        if (parameter.isPrimitive()) {
            return true;
        }
        boolean acceptsNull = ACCEPTING_NULL.contains(callee.getName())
                || (callee.getName().equals("valueOf") && (parameter == Object.class || owner == Boolean.class));
        boolean isValueClass = VALUE_CLASSES.contains(owner)
                || Types.isBox(owner)
                || owner.getPackageName().startsWith("java.time");
        return isValueClass && !acceptsNull;
    }
}
