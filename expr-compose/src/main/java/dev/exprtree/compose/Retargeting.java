package dev.exprtree.compose;

import dev.exprtree.Expr;
import dev.exprtree.capture.Lambdas;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Lambda;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Moves expressions from one type to another, matching properties by name at every step of a path. It is immutable.
 *
 * @param <S> the type that the expressions are written for
 * @param <T> the type that they move to
 */
public final class Retargeting<S, T> {
    /** The target row, and then the two sides of each override. */
    private final List<Closure> operands;

    Retargeting(List<Closure> operands) {
        this.operands = operands;
    }

    /** Reads a property, or a path of properties, through any function of the target instead. */
    public <V> Retargeting<S, T> with(Fn<? super S, V> property, Fn<? super T, ? extends V> replacement) {
        return withOverride(Lambdas.capture(property, "property"), Lambdas.capture(replacement, "replacement"));
    }

    /** As the overload that takes lambdas. */
    public Retargeting<S, T> with(
            Expr<? extends Function<? super S, ?>> property, Expr<? extends Function<? super T, ?>> replacement) {
        return withOverride(Operand.of(property, "property"), Operand.of(replacement, "replacement"));
    }

    /** Moves a condition. */
    public Expr<Predicate<T>> predicate(Pred<? super S> condition) {
        return Expr.ofClosure(move(Lambdas.capture(condition, "condition")));
    }

    /** As the overload that takes a lambda. */
    public Expr<Predicate<T>> predicate(Expr<? extends Predicate<? super S>> condition) {
        return Expr.ofClosure(move(Operand.of(condition, "condition")));
    }

    /** Moves a function. */
    public <R> Expr<Function<T, R>> selector(Fn<? super S, R> selector) {
        return Expr.ofClosure(move(Lambdas.capture(selector, "selector")));
    }

    /** As the overload that takes a lambda. */
    public <R> Expr<Function<T, R>> selector(Expr<? extends Function<? super S, ? extends R>> selector) {
        return Expr.ofClosure(move(Operand.of(selector, "selector")));
    }

    /** Moves every key of an ordering. */
    public Ordering<T> ordering(Ordering<? super S> ordering) {
        return Ordering.ofClosure(move(Operand.of(ordering, "ordering")));
    }

    private Retargeting<S, T> withOverride(Closure property, Closure replacement) {
        MemberPath.of((Lambda) property.shape().template());
        return new Retargeting<>(Stream.concat(operands.stream(), Stream.of(property, replacement))
                .toList());
    }

    private Closure move(Closure tree) {
        Closure[] all = operands.toArray(new Closure[operands.size() + 1]);
        all[operands.size()] = tree;
        return Closure.derive(Retargeter.RECIPE, all);
    }
}
