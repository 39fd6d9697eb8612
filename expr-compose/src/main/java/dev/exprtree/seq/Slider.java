package dev.exprtree.seq;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;

/**
 * The latest elements of a sequence, in a block whose slots are written once. A window is therefore a view that never
 * changes, and costs the same whatever its size. When the block is full, the live part moves to a new one.
 */
final class Slider<T> {
    private static final int FIRST_BLOCK = 16;
    private static final int LEAST_ROOM = 256;

    private final int limit;
    private Object[] block = new Object[FIRST_BLOCK];
    private int end;
    private int size;

    Slider(int limit) {
        this.limit = limit;
    }

    /** Gives the sink every full window of a list, copying a block at a time. */
    static <T> void slideOver(List<? extends T> list, int size, Consumer<? super List<T>> sink) {
        int step = Math.max(size, LEAST_ROOM);
        for (long from = 0; from + size <= list.size(); from += step) {
            Object[] block = list.subList((int) from, (int) Math.min(list.size(), from + step + size - 1))
                    .toArray();
            for (int start = 0; start <= block.length - size; start++) {
                sink.accept(new Window<>(block, start, size));
            }
        }
    }

    /** Adds an element, drops the oldest if there are too many, and returns the size. */
    int add(T element) {
        if (end == block.length) {
            Object[] next = new Object[Math.addExact(size, Math.max(size, LEAST_ROOM))];
            System.arraycopy(block, end - size, next, 0, size);
            block = next;
            end = size;
        }
        block[end++] = element;
        if (size < limit) {
            size++;
        }
        return size;
    }

    void dropFirst() {
        size--;
    }

    int size() {
        return size;
    }

    List<T> window() {
        return new Window<>(block, end - size, size);
    }

    private static final class Window<T> extends AbstractList<T> implements RandomAccess {
        private final Object[] block;
        private final int start;
        private final int size;

        Window(Object[] block, int start, int size) {
            this.block = block;
            this.start = start;
            this.size = size;
        }

        @SuppressWarnings("unchecked") // The block holds only elements.
        @Override
        public T get(int index) {
            return (T) block[start + Objects.checkIndex(index, size)];
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public Object[] toArray() {
            return Arrays.copyOfRange(block, start, start + size);
        }

        @Override
        public Spliterator<T> spliterator() {
            return Spliterators.spliterator(block, start, start + size, Spliterator.ORDERED | Spliterator.IMMUTABLE);
        }
    }
}
