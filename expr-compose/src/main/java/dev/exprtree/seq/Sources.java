package dev.exprtree.seq;

import dev.exprtree.ExprException;
import dev.exprtree.types.Arguments;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Sequences that start from something other than a sequence. */
final class Sources {
    private Sources() {}

    @SuppressWarnings("unchecked") // A Seq only hands elements out.
    static <T> Seq<T> of(Iterable<? extends T> elements) {
        if (elements instanceof Seq<?>) {
            return (Seq<T>) elements;
        }
        return new Seq<>(0, () -> new SeqCursor<T>() {
            @Nullable
            Iterator<? extends T> iterator;

            @Override
            boolean advance() {
                if (iterator == null) {
                    iterator = elements.iterator();
                }
                return iterator.hasNext() && emit(iterator.next());
            }

            @Override
            void push(Consumer<? super T> sink) {
                elements.forEach(sink);
            }

            @Override
            @Nullable
            List<? extends T> asList() {
                return (elements instanceof List<? extends T> list && list instanceof RandomAccess) ? list : null;
            }
        });
    }

    static <T> Seq<T> one(T element) {
        return of(Collections.singletonList(element));
    }

    static Seq<Integer> range(int start, int count) {
        long end = (long) start + count;
        if (end - 1 > Integer.MAX_VALUE) {
            throw new ExprException("range(" + start + ", " + count
                    + ") goes past the largest int. The second argument is a count, not an end.");
        }
        return new Seq<>(0, () -> new SeqCursor<Integer>() {
            long value = start;

            @Override
            boolean advance() {
                return value < end && emit((int) value++);
            }
        });
    }

    static <T> Seq<T> endless(Supplier<? extends T> supplier) {
        return new Seq<>(0, () -> new SeqCursor<T>() {
            @Override
            boolean advance() {
                return emit(supplier.get());
            }
        });
    }

    static <T> Seq<T> generate(T seed, Function<? super T, ? extends T> successor) {
        return Scans.scan(endless(() -> seed), seed, (previous, unused) -> successor.apply(previous));
    }

    static <S, T> Seq<T> unfold(
            S seed, Function<? super S, ? extends Optional<? extends Pair<? extends T, ? extends S>>> step) {
        return new Seq<>(0, () -> new SeqCursor<T>() {
            S state = seed;

            @Override
            boolean advance() {
                Optional<? extends Pair<? extends T, ? extends S>> result =
                        Stages.returned(step.apply(state), "an Optional");
                if (result.isEmpty()) {
                    return false;
                }
                state = result.get().second();
                return emit(result.get().first());
            }
        });
    }

    static <T> Seq<T> cycle(Seq<T> source) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            final Replay<T> seen = new Replay<>(in);
            int position;

            @Override
            boolean advance() {
                if (!seen.has(position)) {
                    position = 0;
                }
                return seen.has(position) && emit(seen.get(position++));
            }
        });
    }

    static Seq<Integer> random(RandomGenerator random, int origin, int bound) {
        Arguments.atLeast(origin + 1L, bound, "bound");
        return endless(() -> random.nextInt(origin, bound));
    }
}
