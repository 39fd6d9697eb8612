package dev.exprtree.seq;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A pass over a stream that may hold a resource, such as a database cursor. */
final class StreamCursor<T> extends SeqCursor<T> {
    // A for-each loop that breaks tells nobody, so the collector is the last resort.
    private static final Cleaner ABANDONED = Cleaner.create();

    private final Supplier<? extends Stream<? extends T>> opener;
    private final Consumer<T> receiver = this::emit;
    private @Nullable Spliterator<? extends T> elements;
    private Cleaner.@Nullable Cleanable closer;

    StreamCursor(Supplier<? extends Stream<? extends T>> opener) {
        this.opener = opener;
    }

    private Stream<? extends T> open() {
        Stream<? extends T> stream = Stages.returned(opener.get(), "a Stream");
        closer = ABANDONED.register(this, stream::close);
        return stream.sequential();
    }

    @Override
    boolean advance() {
        if (elements == null) {
            elements = open().spliterator();
        }
        return elements.tryAdvance(receiver);
    }

    @Override
    void push(Consumer<? super T> sink) {
        open().forEachOrdered(sink);
    }

    @Override
    void release() {
        try {
            if (closer != null) {
                closer.clean();
            }
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
