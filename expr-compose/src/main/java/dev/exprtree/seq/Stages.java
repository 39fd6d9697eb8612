package dev.exprtree.seq;

import dev.exprtree.ExprException;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The few kinds of stage from which operators are built. Suppliers are called once a pass, for fresh state. */
final class Stages {
    // A deferred stage hides the short chain that it builds during the pass.
    private static final int DEFERRED_DEPTH = 3;

    private Stages() {}

    static <T, R> Seq<R> via(Seq<T> source, Function<SeqCursor<T>, SeqCursor<R>> operator) {
        return new Seq<>(source.depth + 1, () -> {
            SeqCursor<T> in = source.cursor();
            return operator.apply(in).owning(in, null);
        });
    }

    static <T, U, R> Seq<R> via(
            Seq<T> left, Seq<U> right, BiFunction<SeqCursor<T>, SeqCursor<U>, SeqCursor<R>> operator) {
        return new Seq<>(Math.max(left.depth, right.depth) + 1, () -> {
            SeqCursor<T> first = left.cursor();
            SeqCursor<U> second = right.cursor();
            return operator.apply(first, second).owning(first, second);
        });
    }

    static <T> Seq<T> filter(Seq<T> source, Supplier<? extends Predicate<? super T>> predicates) {
        return via(source, in -> new SeqCursor<T>() {
            final Predicate<? super T> predicate = predicates.get();

            @Override
            boolean advance() {
                while (in.next()) {
                    if (predicate.test(in.current)) {
                        return emit(in.current);
                    }
                }
                return false;
            }

            @Override
            void push(Consumer<? super T> sink) {
                Predicate<? super T> keep = predicate;
                in.drain(element -> {
                    if (keep.test(element)) {
                        sink.accept(element);
                    }
                });
            }
        });
    }

    static <T, R> Seq<R> map(Seq<T> source, Supplier<Function<? super T, ? extends R>> functions) {
        return via(source, in -> new SeqCursor<R>() {
            final Function<? super T, ? extends R> function = functions.get();

            @Override
            boolean advance() {
                return in.next() && emit(function.apply(in.current));
            }

            @Override
            void push(Consumer<? super R> sink) {
                Function<? super T, ? extends R> selector = function;
                in.drain(element -> sink.accept(selector.apply(element)));
            }
        });
    }

    /** Returns the elements that {@code work} computes from the inputs when the first one is asked for. */
    static <R> Seq<R> defer(Supplier<Iterable<? extends R>> work, Seq<?>... inputs) {
        return new Seq<>(depthOf(Arrays.asList(inputs)) + DEFERRED_DEPTH, deferred(work));
    }

    private static <R> Supplier<SeqCursor<R>> deferred(Supplier<Iterable<? extends R>> work) {
        return () -> new SeqCursor<R>() {
            @Nullable
            SeqCursor<R> result;

            SeqCursor<R> result() {
                if (result == null) {
                    result = open(work.get());
                }
                return result;
            }

            @Override
            boolean advance() {
                SeqCursor<R> in = result();
                return in.next() && emit(in.current);
            }

            @Override
            void push(Consumer<? super R> sink) {
                result().drain(sink);
            }

            @Override
            void release() {
                if (result != null) {
                    result.close();
                }
            }
        };
    }

    /** Starts a pass over what a user's function returned. */
    static <T> SeqCursor<T> open(@Nullable Iterable<? extends T> elements) {
        return Seq.<T>of(returned(elements, "an Iterable")).cursor();
    }

    static <T> T returned(@Nullable T result, String expected) {
        if (result == null) {
            throw new ExprException(
                    "A function given to Seq returned null in place of " + expected + ". Return an empty one instead.");
        }
        return result;
    }

    static int depthOf(Iterable<? extends Seq<?>> inputs) {
        int depth = 0;
        for (Seq<?> input : inputs) {
            depth = Math.max(depth, input.depth);
        }
        return depth;
    }
}
