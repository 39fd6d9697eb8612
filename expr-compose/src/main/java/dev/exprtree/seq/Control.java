package dev.exprtree.seq;

import dev.exprtree.ExprException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Fallbacks, side effects and concurrency. */
final class Control {
    private Control() {}

    static <T> Seq<T> fallbackIfEmpty(Seq<T> source, Supplier<? extends Iterable<? extends T>> fallback) {
        return Stages.via(source, Stages.<T>defer(fallback::get), (in, spare) -> new SeqCursor<T>() {
            boolean nonEmpty;

            @Override
            boolean advance() {
                if (in.next()) {
                    nonEmpty = true;
                    return emit(in.current);
                }
                return !nonEmpty && spare.next() && emit(spare.current);
            }
        });
    }

    /** Only pulls: pushing would put the consumer's own failures inside the catch. */
    static <T> Seq<T> endingOnError(Seq<T> source) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            @Override
            boolean advance() {
                try {
                    return in.next() && emit(in.current);
                } catch (RuntimeException failure) {
                    in.closeAfter(failure);
                    return false;
                }
            }
        });
    }

    static <T> Seq<T> peek(Seq<T> source, Consumer<? super T> action) {
        return source.select(element -> {
            action.accept(element);
            return element;
        });
    }

    static <T, R> Seq<R> selectConcurrent(
            Seq<T> source, int limit, Executor executor, Function<? super T, ? extends R> selector) {
        return Stages.via(source, in -> new SeqCursor<R>() {
            // FutureTask, unlike CompletableFuture, interrupts its work when it is cancelled.
            final Deque<FutureTask<R>> running = new ArrayDeque<>();

            @Override
            boolean advance() {
                while (running.size() < limit && in.next()) {
                    T element = in.current;
                    FutureTask<R> task = new FutureTask<>(() -> selector.apply(element));
                    running.add(task);
                    executor.execute(task);
                }
                if (running.isEmpty()) {
                    return false;
                }
                R result = await(running.element());
                running.pop();
                return emit(result);
            }

            @Override
            void release() {
                // Newest first, so that a thread set free does not start a task about to be cancelled.
                running.descendingIterator().forEachRemaining(task -> task.cancel(true));
            }
        });
    }

    private static <R> R await(FutureTask<R> task) {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ExprException("selectConcurrent was interrupted while it waited for a result", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error failure) {
                throw failure;
            }
            throw new ExprException("The selector of selectConcurrent failed: " + e.getCause(), e.getCause());
        }
    }
}
