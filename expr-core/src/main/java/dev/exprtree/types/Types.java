package dev.exprtree.types;

import dev.exprtree.ExprException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Boxing, and look-ups of methods. */
public final class Types {
    private static final Map<Class<?>, Object> ZEROS = Map.of(
            boolean.class,
            false,
            byte.class,
            (byte) 0,
            short.class,
            (short) 0,
            char.class,
            '\0',
            int.class,
            0,
            long.class,
            0L,
            float.class,
            0f,
            double.class,
            0d);
    private static final Map<Class<?>, Class<?>> BOXES = new HashMap<>();
    private static final Map<Class<?>, Class<?>> PRIMITIVES = new HashMap<>();

    static {
        ZEROS.forEach((primitive, zero) -> {
            BOXES.put(primitive, zero.getClass());
            PRIMITIVES.put(zero.getClass(), primitive);
        });
    }

    private static final ClassValue<Optional<Method>> ABSTRACT_METHODS = new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
            return findAbstractMethod(type);
        }
    };

    private Types() {}

    /** The box of a primitive; any other type unchanged. */
    public static Class<?> box(Class<?> type) {
        return type.isPrimitive() ? BOXES.getOrDefault(type, type) : type;
    }

    /** The primitive of a box; any other type unchanged. */
    public static Class<?> unbox(Class<?> type) {
        return PRIMITIVES.getOrDefault(type, type);
    }

    public static boolean isBox(Class<?> type) {
        return PRIMITIVES.containsKey(type);
    }

    /** Whether this is a primitive other than {@code boolean} and {@code void}. */
    public static boolean isNumeric(Class<?> type) {
        return type.isPrimitive() && type != boolean.class && type != void.class;
    }

    /** The value that a field of this type starts with. */
    public static @Nullable Object zero(Class<?> type) {
        return ZEROS.get(type);
    }

    /** Whether the class belongs to the Java platform, not to the application. */
    public static boolean isPlatform(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader == ClassLoader.getPlatformClassLoader();
    }

    /** The class by which source code knows a value: an enum constant with a body is of its enum. */
    public static Class<?> classOf(Object value) {
        return value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
    }

    /** The closest class that both reference types extend, unless one is a supertype of the other. */
    public static Class<?> common(Class<?> first, Class<?> second) {
        if (second.isAssignableFrom(first)) {
            return second;
        }
        for (Class<?> type = first; type != null; type = type.getSuperclass()) {
            if (type.isAssignableFrom(second)) {
                return type;
            }
        }
        return Object.class;
    }

    /** A public method that is known to exist. */
    public static Method method(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return owner.getMethod(name, parameters);
        } catch (NoSuchMethodException e) {
            throw new ExprException(owner.getName() + " has no public method " + name + Arrays.toString(parameters), e);
        }
    }

    /** The single abstract method of a functional interface. */
    public static Optional<Method> abstractMethod(Class<?> type) {
        return ABSTRACT_METHODS.get(type);
    }

    private static Optional<Method> findAbstractMethod(Class<?> type) {
        if (!type.isInterface()) {
            return Optional.empty();
        }
        List<Method> candidates = Arrays.stream(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isDeclaredByObject(method))
                .toList();
        long signatures = candidates.stream()
                .map(method -> method.getName() + method.getParameterCount())
                .distinct()
                .count();
        return signatures == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
    }

    /** Whether an interface's method only repeats one that every object has. */
    public static boolean isDeclaredByObject(Method method) {
        return Arrays.stream(Object.class.getMethods())
                .anyMatch(other -> other.getName().equals(method.getName())
                        && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
    }

    /** A public constructor that is known to exist. */
    public static Constructor<?> constructor(Class<?> owner, Class<?>... parameters) {
        try {
            return owner.getConstructor(parameters);
        } catch (NoSuchMethodException e) {
            throw new ExprException(owner.getName() + " has no public constructor" + Arrays.toString(parameters), e);
        }
    }
}
