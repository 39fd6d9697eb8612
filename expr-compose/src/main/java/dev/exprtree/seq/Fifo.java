package dev.exprtree.seq;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A queue that accepts null, which {@link ArrayDeque} does not. */
final class Fifo<T> {
    private static final Object NULL = new Object();

    private final Deque<Object> elements = new ArrayDeque<>();

    void add(T element) {
        elements.addLast(element == null ? NULL : element);
    }

    T remove() {
        return unmask(elements.removeFirst());
    }

    T newest() {
        return unmask(elements.getLast());
    }

    int size() {
        return elements.size();
    }

    boolean isEmpty() {
        return elements.isEmpty();
    }

    List<T> toList() {
        return elements.stream().map(this::unmask).toList();
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // Null comes out only if it went in as a T.
    private T unmask(Object element) {
        return element == NULL ? null : (T) element;
    }
}
