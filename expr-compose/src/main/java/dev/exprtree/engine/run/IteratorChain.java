package dev.exprtree.engine.run;

import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The elements of several iterators, each started only when those before it have run out. */
public final class IteratorChain implements Iterator<@Nullable Object> {
    private final Supplier<?>[] parts;
    private int started;
    private Iterator<?> current = Collections.emptyIterator();

    private IteratorChain(Supplier<?>[] parts) {
        this.parts = parts;
    }

    public static Iterator<?> of(Supplier<?>[] iterators) {
        return new IteratorChain(iterators);
    }

    @Override
    public boolean hasNext() {
        while (!current.hasNext()) {
            if (started == parts.length) {
                return false;
            }
            current = (Iterator<?>) parts[started++].get();
        }
        return true;
    }

    @Override
    public @Nullable Object next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return current.next();
    }
}
