package dev.exprtree.engine.run;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Rows that are chained by rising position. Position 0 is null and the end. */
public abstract class Candidates {
    public abstract int next(int position);

    public abstract @Nullable Object row(int position);

    /** The rows of a chain, from a position on. */
    public final Iterator<?> from(int start) {
        return new Iterator<@Nullable Object>() {
            private int position = start;

            @Override
            public boolean hasNext() {
                return position != 0;
            }

            @Override
            public @Nullable Object next() {
                if (position == 0) {
                    throw new NoSuchElementException();
                }
                Object row = row(position);
                position = Candidates.this.next(position);
                return row;
            }
        };
    }
}
