package dev.exprtree.seq;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A source that counts how often it is opened, read and closed. */
final class Probe {
    final RuntimeException failure = new IllegalStateException("the source failed");

    int opened;
    int read;
    int closed;
    boolean failed;

    Seq<Integer> of(List<Integer> elements) {
        return source(elements.size(), elements::get);
    }

    /** Counts from 0, and fails the test instead of hanging it if that is read to its end. */
    Seq<Integer> naturals() {
        return source(Integer.MAX_VALUE, i -> {
            if (i > 1000) {
                throw new AssertionError("an infinite source was read without end");
            }
            return i;
        });
    }

    Seq<Integer> failingAt(int position) {
        return source(Integer.MAX_VALUE, i -> {
            if (i == position) {
                failed = true;
                throw failure;
            }
            return i;
        });
    }

    boolean isOpen() {
        return opened != closed;
    }

    private Seq<Integer> source(int size, IntFunction<Integer> element) {
        return Seq.using(() -> {
            opened++;
            return IntStream.range(0, size)
                    .mapToObj(i -> {
                        read++;
                        return element.apply(i);
                    })
                    .onClose(() -> closed++);
        });
    }
}
