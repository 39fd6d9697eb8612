package dev.exprtree.compose;

import dev.exprtree.Expr;
import dev.exprtree.capture.Lambdas;
import dev.exprtree.function.Pred;
import dev.exprtree.function.Pred2;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Arguments;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Builds a condition term by term, folding from left to right: {@code and(a).or(b).and(c)} is {@code (a || b) && c}. A
 * builder is immutable, so each method returns a new one. An empty builder matches everything and adopts its first
 * term, whether that comes with {@code and} or with {@code or}.
 *
 * @param <T> the row
 */
public final class PredicateBuilder<T> {
    private static final Closure NOTHING = always(false);
    private static final Closure EVERYTHING = always(true);

    private final @Nullable PredicateBuilder<T> previous;
    private final byte step;

    /** The term that this step adds; in the empty builder, the row. */
    private final @Nullable Closure operand;

    private final int stepCount;
    private final int operandCount;

    private PredicateBuilder(@Nullable PredicateBuilder<T> previous, byte step, @Nullable Closure operand) {
        this.previous = previous;
        this.step = step;
        this.operand = operand;
        this.stepCount = previous == null ? 0 : previous.stepCount + 1;
        this.operandCount = (previous == null ? 0 : previous.operandCount) + (operand == null ? 0 : 1);
    }

    /** Returns the empty builder for rows of a class. */
    public static <T> PredicateBuilder<T> of(Class<T> type) {
        return new PredicateBuilder<>(null, Fold.AND, Operand.row(Arguments.required(type, "type")));
    }

    /** Returns a builder that matches what every term matches; with no terms, everything. */
    public static <T> PredicateBuilder<T> allOf(
            Class<T> type, Iterable<? extends Expr<? extends Predicate<? super T>>> terms) {
        PredicateBuilder<T> builder = of(type);
        for (Expr<? extends Predicate<? super T>> term : Arguments.required(terms, "terms")) {
            builder = builder.and(term);
        }
        return builder.ifEmpty(EVERYTHING);
    }

    /** As the overload that takes expressions. */
    @SafeVarargs
    public static <T> PredicateBuilder<T> allOf(Class<T> type, Pred<? super T>... terms) {
        PredicateBuilder<T> builder = of(type);
        for (Pred<? super T> term : terms) {
            builder = builder.and(term);
        }
        return builder.ifEmpty(EVERYTHING);
    }

    /** Returns a builder that matches what any term matches; with no terms, nothing. */
    public static <T> PredicateBuilder<T> anyOf(
            Class<T> type, Iterable<? extends Expr<? extends Predicate<? super T>>> terms) {
        PredicateBuilder<T> builder = of(type);
        for (Expr<? extends Predicate<? super T>> term : Arguments.required(terms, "terms")) {
            builder = builder.or(term);
        }
        return builder.ifEmpty(NOTHING);
    }

    /** As the overload that takes expressions. */
    @SafeVarargs
    public static <T> PredicateBuilder<T> anyOf(Class<T> type, Pred<? super T>... terms) {
        PredicateBuilder<T> builder = of(type);
        for (Pred<? super T> term : terms) {
            builder = builder.or(term);
        }
        return builder.ifEmpty(NOTHING);
    }

    /** Requires a term as well. */
    public PredicateBuilder<T> and(Pred<? super T> term) {
        return then(Fold.AND, Lambdas.capture(term, "term"));
    }

    /** As the overload that takes a lambda. */
    public PredicateBuilder<T> and(Expr<? extends Predicate<? super T>> term) {
        return then(Fold.AND, Operand.of(term, "term"));
    }

    /** Accepts a term instead of everything so far. */
    public PredicateBuilder<T> or(Pred<? super T> term) {
        return then(Fold.OR, Lambdas.capture(term, "term"));
    }

    /** As the overload that takes a lambda. */
    public PredicateBuilder<T> or(Expr<? extends Predicate<? super T>> term) {
        return then(Fold.OR, Operand.of(term, "term"));
    }

    /** As {@code and}, if the term is wanted. */
    public PredicateBuilder<T> andIf(boolean wanted, Pred<? super T> term) {
        return wanted ? and(term) : this;
    }

    /** As the overload that takes a lambda. */
    public PredicateBuilder<T> andIf(boolean wanted, Expr<? extends Predicate<? super T>> term) {
        return wanted ? and(term) : this;
    }

    /** As {@code or}, if the term is wanted. */
    public PredicateBuilder<T> orIf(boolean wanted, Pred<? super T> term) {
        return wanted ? or(term) : this;
    }

    /** As the overload that takes a lambda. */
    public PredicateBuilder<T> orIf(boolean wanted, Expr<? extends Predicate<? super T>> term) {
        return wanted ? or(term) : this;
    }

    /** Requires a term on the row and a value, unless that is null, blank text, or an empty collection, map, array or {@code Optional}. */
    public <V> PredicateBuilder<T> andIfPresent(@Nullable V value, Pred2<? super T, ? super V> term) {
        return isPresent(value) ? andWith(value, Lambdas.capture(term, "term")) : this;
    }

    /** As the overload that takes a lambda. */
    public <V> PredicateBuilder<T> andIfPresent(
            @Nullable V value, Expr<? extends BiPredicate<? super T, ? super V>> term) {
        return isPresent(value) ? andWith(value, Operand.of(term, "term")) : this;
    }

    /** Matches what this builder does not. The negation of the empty builder matches nothing. */
    public PredicateBuilder<T> negate() {
        if (previous == null) {
            return ifEmpty(NOTHING);
        }
        return step == Fold.NEGATE ? previous : then(Fold.NEGATE, null);
    }

    /** Returns the condition as one expression. */
    public Expr<Predicate<T>> build() {
        byte[] steps = new byte[stepCount];
        Closure[] operands = new Closure[operandCount];
        for (PredicateBuilder<T> link = this; link != null; link = link.previous) {
            if (link.stepCount > 0) {
                steps[link.stepCount - 1] = link.step;
            }
            if (link.operand != null) {
                operands[link.operandCount - 1] = link.operand;
            }
        }
        return Expr.ofClosure(Closure.derive(new Fold(steps), operands));
    }

    /** Returns the condition so far as Java source. */
    @Override
    public String toString() {
        return build().toString();
    }

    private PredicateBuilder<T> then(byte next, @Nullable Closure term) {
        return new PredicateBuilder<>(this, next, term);
    }

    /** A constant stands in for the missing terms, or else the next term would be adopted. */
    private PredicateBuilder<T> ifEmpty(Closure constant) {
        return previous == null ? then(Fold.AND, constant) : this;
    }

    private static Closure always(boolean answer) {
        return Closure.of(
                Nodes.lambda(Predicate.class, List.of(Nodes.parameter("row", Object.class)), Nodes.constant(answer)));
    }

    private PredicateBuilder<T> andWith(@Nullable Object value, Closure term) {
        return then(Fold.AND, Closure.derive(Binding.SECOND_OF_PREDICATE, term, Operand.value(value)));
    }

    private static boolean isPresent(@Nullable Object value) {
        if (value instanceof CharSequence text) {
            // isBlank() does not count a non-breaking space, which a form pasted into can hold.
            for (int i = 0; i < text.length(); i++) {
                if (!Character.isWhitespace(text.charAt(i)) && !Character.isSpaceChar(text.charAt(i))) {
                    return true;
                }
            }
            return false;
        } else if (value instanceof Collection<?> collection) {
            return !collection.isEmpty();
        } else if (value instanceof Map<?, ?> map) {
            return !map.isEmpty();
        } else if (value instanceof Optional<?> optional) {
            return optional.isPresent();
        }
        return value != null && (!value.getClass().isArray() || java.lang.reflect.Array.getLength(value) > 0);
    }
}
