package dev.exprtree.capture;

import dev.exprtree.ExprException;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Fn0;
import dev.exprtree.function.Fn2;
import dev.exprtree.function.Pred;
import dev.exprtree.function.Pred2;
import dev.exprtree.shape.Closure;
import dev.exprtree.types.Arguments;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Captures serializable lambdas, method references and compiled functions. The tree is that of a call of the JDK
 * interface's own method, such as {@code Predicate.test}, whichever method the lambda itself implements. The name is
 * that of the argument, for the error if it is null.
 */
@SuppressWarnings("overloads") // Callers pass on functions that have a type already.
public final class Lambdas {
    private Lambdas() {}

    public static Closure capture(Fn<?, ?> function, String name) {
        return capture(Arguments.required(function, name), FunctionMethods.APPLY);
    }

    public static Closure capture(Pred<?> function, String name) {
        return capture(Arguments.required(function, name), FunctionMethods.TEST);
    }

    public static Closure capture(Fn2<?, ?, ?> function, String name) {
        return capture(Arguments.required(function, name), FunctionMethods.APPLY_TO_TWO);
    }

    public static Closure capture(Pred2<?, ?> function, String name) {
        return capture(Arguments.required(function, name), FunctionMethods.TEST_TWO);
    }

    public static Closure capture(Fn0<?> function, String name) {
        return capture(Arguments.required(function, name), FunctionMethods.GET);
    }

    /** The tree of a call of this method on the function. */
    public static Closure capture(Object function, Method called) {
        CapturedClass type = CapturedClass.of(function).calledBy(function, called);
        return inlined(function, type != null ? type : CapturedClass.calling(called));
    }

    /** As {@link #capture(Object, Method)}, but null where that call has no tree. */
    public static @Nullable Closure tryCapture(Object function, Method called) {
        return orNull(function, CapturedClass.of(function).calledBy(function, called));
    }

    /** The tree of the lambda's own body, whichever method that implements. */
    public static Closure captureBody(Object function) {
        return inlined(function, CapturedClass.of(function));
    }

    /** As {@link #captureBody}, but null for a function that has no tree. */
    public static @Nullable Closure tryCapture(@Nullable Object function) {
        return function == null ? null : orNull(function, CapturedClass.of(function));
    }

    /** A hand-built lambda as operators call it: by the method of the JDK interface that its own extends. */
    public static Closure asOperand(Closure lambda, Supplier<?> compiled) {
        Class<?> type = lambda.shape().template().type();
        List<Method> methods = FunctionMethods.STANDARD.stream()
                .filter(method -> method.getDeclaringClass().isAssignableFrom(type))
                .toList();
        if (methods.stream().allMatch(method -> FunctionMethods.runsBody(type, method))) {
            return lambda;
        } else if (methods.size() > 1) {
            throw new ExprException("A " + type.getName() + " is several kinds of function, and its expression does "
                    + "not say which is meant. Pass compile() of the expression instead.");
        }
        return capture(compiled.get(), methods.get(0));
    }

    private static Closure inlined(Object function, CapturedClass type) {
        Closure closure = type.closureOf(function);
        if (closure == null) {
            throw type.refusal();
        }
        return type.callsCapturedFunctions() ? new FunctionInliner().inline(type, closure) : closure;
    }

    private static @Nullable Closure orNull(Object function, @Nullable CapturedClass type) {
        try {
            return type != null && type.hasTree() ? inlined(function, type) : null;
        } catch (ExprException tooLarge) {
            return null;
        }
    }
}
