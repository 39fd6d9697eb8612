package dev.exprtree.seq;

import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Projections, and taking or skipping at either end. */
final class Basics {
    private Basics() {}

    static <T> Seq<T> where(Seq<T> source, Predicate<? super T> predicate) {
        return Stages.filter(source, () -> predicate);
    }

    static <T, R> Seq<R> select(Seq<T> source, Function<? super T, ? extends R> selector) {
        return Stages.map(source, () -> selector);
    }

    static <T, R> Seq<R> selectMany(Seq<T> source, Function<? super T, ? extends Iterable<? extends R>> selector) {
        return Stages.via(source, in -> new FlatCursor<R>() {
            @Override
            @Nullable
            SeqCursor<R> nextPart() {
                return in.next() ? Stages.open(selector.apply(in.current)) : null;
            }
        });
    }

    static <R> Seq<R> ofType(Seq<?> source, Class<R> type) {
        @SuppressWarnings("unchecked") // int.class is a Class<Integer>.
        Class<R> boxed = (Class<R>) MethodType.methodType(type).wrap().returnType();
        return source.where(boxed::isInstance).select(boxed::cast);
    }

    static <T, R> Seq<R> choose(Seq<T> source, Function<? super T, ? extends Optional<? extends R>> chooser) {
        return source.<Optional<? extends R>>select(element -> Stages.returned(chooser.apply(element), "an Optional"))
                .where(Optional::isPresent)
                .select(Optional::get);
    }

    static <T> Seq<T> limit(Seq<T> source, long count) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            long remaining = count;

            @Override
            boolean advance() {
                return remaining-- > 0 && in.next() && emit(in.current);
            }
        });
    }

    static <T> Seq<T> skipWhile(Seq<T> source, Predicate<? super T> predicate) {
        return Stages.filter(source, () -> new Predicate<T>() {
            boolean taking;

            @Override
            public boolean test(T element) {
                taking = taking || !predicate.test(element);
                return taking;
            }
        });
    }

    static <T> Seq<T> takeWhile(Seq<T> source, Predicate<? super T> predicate) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            @Override
            boolean advance() {
                return in.next() && predicate.test(in.current) && emit(in.current);
            }
        });
    }

    static <T> Seq<T> skipLast(Seq<T> source, int count) {
        return Stages.via(source, in -> new SeqCursor<T>() {
            final Fifo<T> held = new Fifo<>();

            @Override
            boolean advance() {
                while (held.size() <= count && in.next()) {
                    held.add(in.current);
                }
                return held.size() > count && emit(held.remove());
            }
        });
    }

    static <T> Seq<T> takeLast(Seq<T> source, int count) {
        return Stages.defer(
                () -> count == 0 ? List.<T>of() : lastOf(source, count).toList(), source);
    }

    static <T> Fifo<T> lastOf(Seq<T> source, long count) {
        Fifo<T> held = new Fifo<>();
        source.forEach(element -> {
            held.add(element);
            if (held.size() > count) {
                held.remove();
            }
        });
        return held;
    }

    static <T> Seq<T> reverse(Seq<T> source) {
        return rearrange(source, Collections::reverse);
    }

    /** Reads the whole source into a list, and yields it after the change. */
    static <T> Seq<T> rearrange(Seq<T> source, Consumer<List<T>> change) {
        return Stages.defer(
                () -> {
                    List<T> elements = source.toList();
                    change.accept(elements);
                    return elements;
                },
                source);
    }
}
