package dev.exprtree.capture;

import dev.exprtree.ExprException;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Lambda;
import dev.exprtree.types.Arguments;
import org.jspecify.annotations.Nullable;

/** Captures lambdas. */
public final class Lambdas {
    private Lambdas() {}

    /**
     * The tree of a serializable lambda, a method reference or a compiled function. The template is a {@link Lambda} of
     * the JDK interface that the function's own extends: {@code Predicate} for a {@code Pred}.
     */
    public static Closure capture(Object function) {
        CapturedClass type = CapturedClass.of(Arguments.required(function, "lambda"));
        Closure closure = type.closureOf(function);
        if (closure == null) {
            throw type.refusal();
        }
        return type.callsCapturedFunctions() ? new FunctionInliner().inline(type, closure) : closure;
    }

    /** As {@link #capture}, but null for a function that has no tree. */
    public static @Nullable Closure tryCapture(@Nullable Object function) {
        if (function == null) {
            return null;
        }
        CapturedClass type = CapturedClass.of(function);
        Closure closure = type.closureOf(function);
        try {
            return closure != null && type.callsCapturedFunctions()
                    ? new FunctionInliner().inline(type, closure)
                    : closure;
        } catch (ExprException tooLarge) {
            return null;
        }
    }
}
