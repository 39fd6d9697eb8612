package dev.exprtree.capture;

import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a call of a function runs. That need not be the lambda's body: an interface may extend {@code Predicate},
 * give {@code test} a default, and leave another method to the lambda.
 */
public final class FunctionMethods {
    static final Method APPLY = Types.method(Function.class, "apply", Object.class);
    static final Method TEST = Types.method(Predicate.class, "test", Object.class);
    static final Method APPLY_TO_TWO = Types.method(BiFunction.class, "apply", Object.class, Object.class);
    static final Method TEST_TWO = Types.method(BiPredicate.class, "test", Object.class, Object.class);
    static final Method GET = Types.method(Supplier.class, "get");

    /** The methods by which operators call functions. */
    static final List<Method> STANDARD = List.of(APPLY, TEST, APPLY_TO_TWO, TEST_TWO, GET);

    private FunctionMethods() {}

    /**
     * Whether the call runs exactly the body of a lambda.
     *
     * @param type the lambda's functional interface, or its class
     */
    public static boolean runsBody(Class<?> type, Method called) {
        Method found = implementation(type, called);
        return found != null
                && (type.isInterface()
                        ? Modifier.isAbstract(found.getModifiers()) && !Types.isDeclaredByObject(found)
                        : found.getDeclaringClass() == type);
    }

    /** The method that the type has for the call, behind any bridges; null if it has none. */
    static @Nullable Method implementation(Class<?> type, Method called) {
        if (!called.getDeclaringClass().isAssignableFrom(type) || Modifier.isStatic(called.getModifiers())) {
            return null;
        }
        Method found = publicMethod(type, called);
        if (found == null || !found.isBridge() || !found.isDefault()) {
            return found;
        }
        List<Method> bridged = Arrays.stream(found.getDeclaringClass().getMethods())
                .filter(other -> !other.isBridge() && narrows(other, found))
                .toList();
        // Among overloads, only the bridge's own code says which is meant.
        return bridged.size() == 1 ? publicMethod(type, bridged.get(0)) : found;
    }

    private static @Nullable Method publicMethod(Class<?> type, Method like) {
        try {
            return type.getMethod(like.getName(), like.getParameterTypes());
        } catch (NoSuchMethodException absent) {
            return null;
        }
    }

    private static boolean narrows(Method method, Method bridge) {
        return method.getName().equals(bridge.getName())
                && method.getParameterCount() == bridge.getParameterCount()
                && IntStream.range(0, method.getParameterCount())
                        .allMatch(i -> bridge.getParameterTypes()[i].isAssignableFrom(method.getParameterTypes()[i]));
    }

    /** The method by which the JDK and the operators call a function of this type; null if it is no function. */
    public static @Nullable Method calledOn(Class<?> type) {
        return standardOf(type)
                .findFirst()
                .or(() -> inheritedFromTheJdk(type))
                .or(() -> Types.abstractMethod(type))
                .orElse(null);
    }

    /** Whether {@link #calledOn} would be a guess. */
    public static boolean isOfSeveralKinds(Class<?> type) {
        return standardOf(type).count() > 1;
    }

    private static Stream<Method> standardOf(Class<?> type) {
        return STANDARD.stream().filter(method -> method.getDeclaringClass().isAssignableFrom(type));
    }

    private static Optional<Method> inheritedFromTheJdk(Class<?> type) {
        return Types.isPlatform(type)
                ? Types.abstractMethod(type)
                : Arrays.stream(type.getInterfaces())
                        .flatMap(parent -> inheritedFromTheJdk(parent).stream())
                        .findFirst();
    }
}
