package dev.exprtree.compose;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.capture.Lambdas;
import dev.exprtree.function.Fn;
import dev.exprtree.rewrite.Application;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Recipe;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Arguments;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes one expression of several. Parameters are replaced, so no call of a function is left in the result. An argument
 * is evaluated exactly once and before the body, however often the body reads it.
 */
public final class Compose {
    private Compose() {}

    /** Returns {@code a -> outer(inner(a))}. */
    public static <A, B, R> Expr<Function<A, R>> compose(
            Expr<? extends Function<? super B, ? extends R>> outer,
            Expr<? extends Function<? super A, ? extends B>> inner) {
        return derive(ChainRecipe.FUNCTION, Operand.of(outer, "outer"), Operand.of(inner, "inner"));
    }

    /** Returns {@code () -> outer(inner())}. */
    public static <B, R> Expr<Supplier<R>> composeSupplier(
            Expr<? extends Function<? super B, ? extends R>> outer, Expr<? extends Supplier<? extends B>> inner) {
        return derive(ChainRecipe.SUPPLIER, Operand.of(outer, "outer"), Operand.of(inner, "inner"));
    }

    /** Returns {@code (a, b) -> outer(inner(a, b))}. */
    public static <A, B, C, R> Expr<BiFunction<A, B, R>> composeBiFunction(
            Expr<? extends Function<? super C, ? extends R>> outer,
            Expr<? extends BiFunction<? super A, ? super B, ? extends C>> inner) {
        return derive(ChainRecipe.BI_FUNCTION, Operand.of(outer, "outer"), Operand.of(inner, "inner"));
    }

    /** Returns {@code a -> outer(first(a), second(a))}. */
    public static <A, B, C, R> Expr<Function<A, R>> compose(
            Expr<? extends BiFunction<? super B, ? super C, ? extends R>> outer,
            Expr<? extends Function<? super A, ? extends B>> first,
            Expr<? extends Function<? super A, ? extends C>> second) {
        return derive(
                ChainRecipe.FUNCTION,
                Operand.of(outer, "outer"),
                Operand.of(first, "first"),
                Operand.of(second, "second"));
    }

    /** Returns {@code a -> condition(part(a))}. */
    public static <A, B> Expr<Predicate<A>> on(
            Expr<? extends Function<? super A, ? extends B>> part, Expr<? extends Predicate<? super B>> condition) {
        return derive(ChainRecipe.PREDICATE, Operand.of(condition, "condition"), Operand.of(part, "part"));
    }

    /** Returns {@code a -> condition(part(a))}. */
    public static <A, B> Expr<Predicate<A>> on(Fn<A, B> part, Expr<? extends Predicate<? super B>> condition) {
        return derive(ChainRecipe.PREDICATE, Operand.of(condition, "condition"), Lambdas.capture(part, "part"));
    }

    /** Returns {@code a -> condition(first(a), second(a))}. */
    public static <A, B, C> Expr<Predicate<A>> on(
            Expr<? extends Function<? super A, ? extends B>> first,
            Expr<? extends Function<? super A, ? extends C>> second,
            Expr<? extends BiPredicate<? super B, ? super C>> condition) {
        return derive(
                ChainRecipe.PREDICATE,
                Operand.of(condition, "condition"),
                Operand.of(first, "first"),
                Operand.of(second, "second"));
    }

    /** Returns {@code () -> condition(value())}. */
    public static <B> Expr<Supplier<Boolean>> onSupplier(
            Expr<? extends Supplier<? extends B>> value, Expr<? extends Predicate<? super B>> condition) {
        return derive(ChainRecipe.SUPPLIER, Operand.of(condition, "condition"), Operand.of(value, "value"));
    }

    /** Returns {@code () -> function(value)}. */
    public static <A, R> Expr<Supplier<R>> bind(
            Expr<? extends Function<? super A, ? extends R>> function, @Nullable A value) {
        return derive(Binding.ONLY, Operand.of(function, "function"), Operand.value(value));
    }

    /** Returns {@code b -> function(value, b)}. */
    public static <A, B, R> Expr<Function<B, R>> bindFirst(
            Expr<? extends BiFunction<? super A, ? super B, ? extends R>> function, @Nullable A value) {
        return derive(Binding.FIRST, Operand.of(function, "function"), Operand.value(value));
    }

    /** Returns {@code a -> function(a, value)}. */
    public static <A, B, R> Expr<Function<A, R>> bindSecond(
            Expr<? extends BiFunction<? super A, ? super B, ? extends R>> function, @Nullable B value) {
        return derive(Binding.SECOND, Operand.of(function, "function"), Operand.value(value));
    }

    /** Returns {@code b -> condition(value, b)}. */
    public static <A, B> Expr<Predicate<B>> bindFirstOfPredicate(
            Expr<? extends BiPredicate<? super A, ? super B>> condition, @Nullable A value) {
        return derive(Binding.FIRST_OF_PREDICATE, Operand.of(condition, "condition"), Operand.value(value));
    }

    /** Returns {@code a -> condition(a, value)}. */
    public static <A, B> Expr<Predicate<A>> bindSecondOfPredicate(
            Expr<? extends BiPredicate<? super A, ? super B>> condition, @Nullable B value) {
        return derive(Binding.SECOND_OF_PREDICATE, Operand.of(condition, "condition"), Operand.value(value));
    }

    /** Returns {@code a -> b -> function(a, b)}. */
    public static <A, B, R> Expr<Function<A, Function<B, R>>> curry(
            Expr<? extends BiFunction<? super A, ? super B, ? extends R>> function) {
        return derive(Rearrangement.CURRY, Operand.of(function, "function"));
    }

    /** Returns {@code (b, a) -> function(a, b)}. */
    public static <A, B, R> Expr<BiFunction<B, A, R>> flip(
            Expr<? extends BiFunction<? super A, ? super B, ? extends R>> function) {
        return derive(Rearrangement.FLIP, Operand.of(function, "function"));
    }

    /** Returns {@code (b, a) -> condition(a, b)}. */
    public static <A, B> Expr<BiPredicate<B, A>> flipPredicate(
            Expr<? extends BiPredicate<? super A, ? super B>> condition) {
        return derive(Rearrangement.FLIP_PREDICATE, Operand.of(condition, "condition"));
    }

    /** Starts moving expressions from one type to another that has properties of the same names. */
    public static <S, T> Retargeting<S, T> retarget(Class<S> source, Class<T> target) {
        Arguments.required(source, "source");
        return new Retargeting<>(List.of(Operand.row(Arguments.required(target, "target"))));
    }

    /**
     * Puts a tree wherever a parameter stands. No lambda inside captures the replacement's own parameters. A
     * replacement that is used twice is evaluated twice; {@link #inline} evaluates it once.
     */
    public static Node replaceParameter(Node tree, Parameter parameter, Node replacement) {
        return ParameterReplacer.replace(
                Arguments.required(tree, "tree"),
                List.of(Arguments.required(parameter, "parameter")),
                List.of(Arguments.required(replacement, "replacement")));
    }

    /** Returns a function's body applied to arguments, for use in a tree that is built by hand. */
    public static Node inline(Expr<?> function, Node... arguments) {
        Lambda lambda = Arguments.required(function, "function").tree();
        if (Arguments.required(arguments, "arguments").length
                != lambda.parameters().size()) {
            throw new ExprException(
                    lambda + " takes " + lambda.parameters().size() + " arguments, not " + arguments.length);
        }
        return Application.apply(
                lambda,
                Stream.of(arguments)
                        .map(each -> Arguments.required(each, "arguments"))
                        .toList());
    }

    private static <F> Expr<F> derive(Recipe recipe, Closure... operands) {
        return Expr.ofClosure(Closure.derive(recipe, operands));
    }
}
