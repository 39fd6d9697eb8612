package dev.exprtree.engine.run;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs a flow's steps on one input at a time, and hands out what they add to the output. */
public final class Pull implements Iterator<@Nullable Object> {
    private final Iterator<?> input;
    private final List<?> output;
    private final Predicate<@Nullable Object> step;
    private int position;
    private boolean wantsInput = true;

    public Pull(Iterator<?> input, List<?> output, Predicate<@Nullable Object> step) {
        this.input = input;
        this.output = output;
        this.step = step;
    }

    @Override
    public boolean hasNext() {
        while (position == output.size() && wantsInput) {
            output.clear();
            position = 0;
            wantsInput = input.hasNext() && step.test(input.next());
        }
        return position < output.size();
    }

    @Override
    public @Nullable Object next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return output.get(position++);
    }
}
