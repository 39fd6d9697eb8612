package dev.exprtree;

import dev.exprtree.capture.Lambdas;
import dev.exprtree.codegen.Functions;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Fn0;
import dev.exprtree.function.Fn2;
import dev.exprtree.function.Pred;
import dev.exprtree.function.Pred2;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Captured;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Arguments;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, typed expression tree for a function.
 *
 * @param <F> the functional interface that {@link #compile()} returns
 */
@SuppressWarnings("exports") // The hidden members serve the library's own modules.
public final class Expr<F> implements Closed {
    private final Closure closure;
    private @Nullable Lambda tree;

    /** The closure as operators call it. A hand-built tree may be of any interface, so its own is found on first use. */
    private @Nullable Closure operand;

    private Expr(Closure closure) {
        this(closure, false);
    }

    private Expr(Closure closure, boolean isHandBuilt) {
        this.closure = closure;
        this.operand = isHandBuilt ? null : closure;
    }

    /** Captures a function of one argument. */
    public static <A, R extends @Nullable Object> Expr<Function<A, R>> function(Fn<A, R> lambda) {
        return new Expr<>(Lambdas.capture(lambda, "lambda"));
    }

    /** Captures a condition on one argument. */
    public static <A> Expr<Predicate<A>> predicate(Pred<A> lambda) {
        return new Expr<>(Lambdas.capture(lambda, "lambda"));
    }

    /** Captures a function of two arguments. */
    public static <A, B, R extends @Nullable Object> Expr<BiFunction<A, B, R>> biFunction(Fn2<A, B, R> lambda) {
        return new Expr<>(Lambdas.capture(lambda, "lambda"));
    }

    /** Captures a condition on two arguments. */
    public static <A, B> Expr<BiPredicate<A, B>> biPredicate(Pred2<A, B> lambda) {
        return new Expr<>(Lambdas.capture(lambda, "lambda"));
    }

    /** Captures a function of no arguments. */
    public static <R extends @Nullable Object> Expr<Supplier<R>> supplier(Fn0<R> lambda) {
        return new Expr<>(Lambdas.capture(lambda, "lambda"));
    }

    /** Wraps a tree built with {@link Nodes}. The caller vouches that {@code F} is the lambda's interface. */
    public static <F> Expr<F> of(Lambda tree) {
        List<Parameter> unbound = Parameters.freeIn(Arguments.required(tree, "tree"));
        if (!unbound.isEmpty()) {
            throw new ExprException("No lambda declares the parameter '" + unbound.get(0) + "' in " + tree
                    + ". Parameters are matched by identity: use the same Parameter object in the body.");
        }
        return new Expr<>(Closure.of(tree), true);
    }

    /**
     * For the library's own modules.
     *
     * @hidden
     */
    public static <F> Expr<F> ofClosure(Closure closure) {
        return new Expr<>(closure);
    }

    /**
     * For the library's own modules.
     *
     * @hidden
     */
    @Override
    public Closure closure() {
        Closure result = operand;
        if (result == null) {
            result = Lambdas.asOperand(closure, this::compile);
            operand = result;
        }
        return result;
    }

    /** Returns the tree, with each captured value in a {@link Captured} node. */
    public Lambda tree() {
        Lambda result = tree;
        if (result == null) {
            // A race only builds an equal tree twice.
            result = (Lambda) closure.tree();
            tree = result;
        }
        return result;
    }

    /** Returns new bytecode that behaves exactly as the tree reads in Java, exceptions included. */
    @SuppressWarnings("unchecked")
    public F compile() {
        return (F) Functions.instantiate(closure);
    }

    /** Compares trees and captured values, ignoring the names of parameters. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expr<?> that && tree().equals(that.tree());
    }

    @Override
    public int hashCode() {
        return tree().hashCode();
    }

    /** Returns the tree as Java source. */
    @Override
    public String toString() {
        return tree().toString();
    }
}
