package dev.exprtree.seq;

import static dev.exprtree.types.Arguments.required;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A notion of sameness. It is a function to a {@link Key}, so it can be passed wherever an operator takes a key.
 */
public final class Equivalence<T extends @Nullable Object> implements Function<T, Equivalence.Key<T>> {
    private final Function<T, Object> identity;

    private Equivalence(Function<T, Object> identity) {
        this.identity = identity;
    }

    /** Makes elements the same when all their keys are equal; a null element is the same only as another. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public static <T extends @Nullable Object> Equivalence<T> by(Function<? super T, ?>... keys) {
        return byAll(Seq.of(Arrays.asList(required(keys, "keys")))
                .<Function<? super T, ?>>select(key -> required(key, "keys"))
                .toList());
    }

    /** Makes elements the same when all the expressions, compiled once here, give equal keys. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public static <T extends @Nullable Object> Equivalence<T> byExprs(Expr<? extends Function<? super T, ?>>... keys) {
        return byAll(Seq.of(Arrays.asList(required(keys, "keys")))
                .<Function<? super T, ?>>select(key -> required(key, "keys").compile())
                .toList());
    }

    /** Makes elements the same when the equality says so; their hashes must then agree, and neither function sees null. */
    public static <T extends @Nullable Object> Equivalence<T> of(
            BiPredicate<? super T, ? super T> equality, ToIntFunction<? super T> hash) {
        required(equality, "equality");
        required(hash, "hash");
        return new Equivalence<>(element -> new Custom<T>(element, equality, hash.applyAsInt(element)));
    }

    private static <T> Equivalence<T> byAll(List<Function<? super T, ?>> keys) {
        if (keys.isEmpty()) {
            throw new ExprException("An Equivalence needs at least one key");
        }
        return new Equivalence<>(element -> {
            Object[] values = new Object[keys.size()];
            Arrays.setAll(values, i -> keys.get(i).apply(element));
            return Arrays.asList(values);
        });
    }

    /** Returns a key that equals the key of every equivalent element. */
    @Override
    public Key<T> apply(T element) {
        return new Key<>(element, element == null ? null : identity.apply(element));
    }

    /** What a key's {@code equals} compares. */
    static @Nullable Object identityOf(@Nullable Object key) {
        return key instanceof Key<?> own ? own.identity : key;
    }

    /** An element, compared by an equivalence. */
    public static final class Key<T extends @Nullable Object> {
        private final T value;
        private final @Nullable Object identity;

        private Key(T value, @Nullable Object identity) {
            this.value = value;
            this.identity = identity;
        }

        /** Returns the element that the key was made from. */
        public T value() {
            return value;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key<?> that && Objects.equals(identity, that.identity);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(identity);
        }

        @Override
        public String toString() {
            return String.valueOf(value);
        }
    }

    private record Custom<T>(T value, BiPredicate<? super T, ? super T> equality, int hash) {
        @SuppressWarnings("unchecked") // Keys that meet in one operator are of one type.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Custom<?> that && hash == that.hash && equality.test(value, (T) that.value);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
