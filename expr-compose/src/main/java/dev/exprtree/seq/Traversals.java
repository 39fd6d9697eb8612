package dev.exprtree.seq;

import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks over trees, with a stack or a queue on the heap so that depth costs no call stack. */
final class Traversals {
    private Traversals() {}

    static <T> Seq<T> breadthFirst(T root, Function<? super T, ? extends Iterable<? extends T>> children) {
        return new Seq<>(0, () -> new SeqCursor<T>() {
            final Fifo<T> parents = new Fifo<>();
            SeqCursor<T> siblings = Sources.one(root).cursor();

            @Override
            boolean advance() {
                while (!siblings.next()) {
                    if (parents.isEmpty()) {
                        return false;
                    }
                    siblings = Stages.open(children.apply(parents.remove()));
                }
                parents.add(siblings.current);
                return emit(siblings.current);
            }

            @Override
            void release() {
                siblings.close();
            }
        });
    }

    static <T> Seq<T> depthFirst(Seq<T> roots, Function<? super T, ? extends Iterable<? extends T>> children) {
        return Stages.via(roots, in -> new SeqCursor<T>() {
            final Deque<SeqCursor<T>> path = new ArrayDeque<>();

            @Override
            boolean advance() {
                // A node's children are asked for only once the caller wants to go past it.
                path.push(path.isEmpty() ? in : Stages.open(children.apply(current)));
                while (!path.isEmpty()) {
                    SeqCursor<T> siblings = path.element();
                    if (siblings.next()) {
                        return emit(siblings.current);
                    }
                    path.pop();
                }
                return false;
            }

            @Override
            void release() {
                closeAll(path);
            }
        });
    }

    static Seq<Object> flatten(Seq<?> source) {
        return Traversals.<Object>depthFirst(Sources.of(source), Traversals::contents)
                .where(element -> !isContainer(element));
    }

    // A Path iterates over Paths without end.
    private static boolean isContainer(@Nullable Object element) {
        return element instanceof Iterable<?>
                ? !(element instanceof Path)
                : element != null && element.getClass().isArray();
    }

    private static Iterable<?> contents(Object element) {
        if (!isContainer(element)) {
            return List.of();
        }
        return element instanceof Iterable<?> iterable
                ? iterable
                : Seq.range(0, Array.getLength(element)).select(index -> Array.get(element, index));
    }
}
